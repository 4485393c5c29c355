#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>

#include "survopt/models/tasks/diversity/room.hpp"

namespace survopt::coded {

/// Tables of islands, shared by all demands that find room on the same links. Thread-safe.
/// A table is made from the network and the cost of each link, which is infinite for one without room.
template <class Table>
class TableCache {
 public:
  explicit TableCache(const Network& network) : network_(network) {
    for (const LinkId link : network.links()) capacities_.push_back(network[link].capacity);
    std::ranges::sort(capacities_);
  }

  /// How many links have room for fewer than `parts` parts of the demand.
  std::size_t narrow_links(const Demand& demand, int parts) const {
    const auto is_narrow = [&](double capacity) { return room(capacity, demand) < parts; };
    return std::ranges::partition_point(capacities_, is_narrow) - capacities_.begin();
  }

  /// The table over the links with room for `parts` parts of the demand.
  std::shared_ptr<const Table> find(const Demand& demand, int parts) const {
    // Links drop out in order of capacity, so their number tells which are left.
    const std::size_t key = narrow_links(demand, parts);
    const std::scoped_lock lock(mutex_);
    if (const auto known = tables_.find(key); known != tables_.end()) return known->second;
    const std::size_t pairs = network_.nodes().size() * network_.nodes().size();
    if (tables_.size() >= 2 && tables_.size() * pairs > most_pairs) tables_.clear();
    return tables_[key] = std::make_shared<const Table>(network_, costs_with_room(network_, demand, parts));
  }

 private:
  /// The tables are dropped when they cover more node pairs than this.
  static constexpr std::size_t most_pairs = 2'000'000;

  const Network& network_;
  std::vector<double> capacities_;
  mutable std::mutex mutex_;
  mutable std::map<std::size_t, std::shared_ptr<const Table>> tables_;
};

}  // namespace survopt::coded
