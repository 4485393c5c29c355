#pragma once

#include "survopt/heuristics/delay/island_table.hpp"
#include "survopt/heuristics/diversity/table_cache.hpp"
#include "survopt/models/plans/delay.hpp"

namespace survopt::delay {

/// An instance prepared for `delay`. The instance must outlive it.
class Task {
 public:
  /// Throws InputError if a link has no delay.
  Task(const Instance& instance, Options options)
      : instance_(&instance),
        options_(options),
        islands_(std::make_shared<const coded::TableCache<IslandTable>>(instance.network())) {
    require_delays(instance.network());
  }

  const Instance& instance() const { return *instance_; }
  const Network& network() const { return instance_->network(); }
  const Options& options() const { return options_; }
  /// The islands over the links with room for the demand's whole volume.
  std::shared_ptr<const IslandTable> islands(const Demand& demand) const { return islands_->find(demand, 2); }

 private:
  const Instance* instance_;
  Options options_;
  std::shared_ptr<const coded::TableCache<IslandTable>> islands_;
};

}  // namespace survopt::delay
