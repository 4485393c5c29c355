#pragma once

/// What the methods of `delay` start from: the bounds on delay, and the islands that a demand can use. An island is a
/// stretch on which a part travels over two link-disjoint paths.

#include <memory>

#include "survopt/models/plans/delay.hpp"

namespace survopt::coded {
template <class Table>
class TableCache;
}

namespace survopt::delay {

class IslandTable;

/// An instance prepared for `delay`. The instance must outlive it.
class Task {
 public:
  /// Throws InputError if a link has no delay.
  Task(const Instance& instance, Options options);

  const Instance& instance() const { return *instance_; }
  const Network& network() const { return instance_->network(); }
  const Options& options() const { return options_; }
  /// The bounds, widened by a little more than the replay forgives, so that rounding hides no route from a search. The
  /// replay still checks each route against `options()`.
  const Options& lenient_options() const { return lenient_; }
  /// The islands over the links with room for the demand's whole volume.
  std::shared_ptr<const IslandTable> islands(const Demand& demand) const;

 private:
  const Instance* instance_;
  Options options_;
  Options lenient_;
  std::shared_ptr<const coded::TableCache<IslandTable>> islands_;
};

}  // namespace survopt::delay
