#pragma once

/// What the methods of `diversity` start from: the nodes at which a part may split and merge, and the costs of islands.
/// An island is a stretch on which a part travels over two link-disjoint paths.

#include <memory>

#include "survopt/models/plans/diversity.hpp"

namespace survopt::coded {
template <class Table>
class TableCache;
}

namespace survopt::diversity {

class IslandCosts;

/// An instance prepared for `diversity`. The instance must outlive it.
class Task {
 public:
  Task(const Instance& instance, Options options);

  const Instance& instance() const { return *instance_; }
  const Network& network() const { return instance_->network(); }
  const Options& options() const { return options_; }
  /// Whether some node cannot split or cannot merge.
  bool restricted() const { return restricted_; }

  /// Whether some link has room for no part of the demand.
  bool has_full_links(const Demand& demand) const;
  /// Whether some link has room for exactly one part of the demand.
  bool has_bottlenecks(const Demand& demand) const;
  /// The islands over the links with room for `parts` parts of the demand.
  std::shared_ptr<const IslandCosts> islands(const Demand& demand, int parts) const;
  /// Whether a cheapest route may need to split at this node, and the nodes at which it may need to merge. The route's
  /// own ends may be needed in any case.
  bool worth_splitting(NodeId node) const { return options_.splits(node) && (restricted_ || is_junction(node)); }
  const std::vector<NodeId>& worth_merging() const { return worth_merging_; }

 private:
  /// Where all nodes can split and merge, only those with three links need to.
  bool is_junction(NodeId node) const;

  const Instance* instance_;
  Options options_;
  bool restricted_;
  std::vector<NodeId> worth_merging_;
  std::shared_ptr<const coded::TableCache<IslandCosts>> islands_;
};

}  // namespace survopt::diversity
