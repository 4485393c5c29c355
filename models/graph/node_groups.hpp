#pragma once

#include <algorithm>
#include <numeric>

#include "survopt/models/network/network.hpp"

namespace survopt {

/// A partition of the nodes that coarsens step by step, and the fewest links between its groups that can connect the
/// ends of some demands. Every node starts as a group of its own.
class NodeGroups {
 public:
  explicit NodeGroups(const Network& network) : group_(network.nodes().size()) {
    std::iota(group_.begin(), group_.end(), 0);
    market_ = group_;
  }

  /// All demands come before the first merge.
  void add_demand(NodeId from, NodeId to) { links_needed_ += join(market_, from, to) ? 1 : 0; }
  void merge(NodeId first, NodeId second) {
    links_needed_ -= join(market_, first, second) ? 0 : 1;
    join(group_, first, second);
  }

  /// A number below that of the nodes.
  std::size_t group(NodeId node) const { return group_[node]; }
  bool are_apart(NodeId first, NodeId second) const { return group_[first] != group_[second]; }
  /// Whether a chain of demands joins their groups, so that merging them saves a link.
  bool trade(NodeId first, NodeId second) const { return market_[first] == market_[second]; }
  /// The links of a spanning forest of the demands between the groups.
  double links_needed() const { return links_needed_; }

 private:
  static bool join(std::vector<std::size_t>& labels, NodeId first, NodeId second) {
    const auto [kept, dropped] = std::pair(labels[first], labels[second]);
    if (kept != dropped) std::ranges::replace(labels, dropped, kept);
    return kept != dropped;
  }

  std::vector<std::size_t> group_;
  std::vector<std::size_t> market_;
  double links_needed_ = 0;
};

}  // namespace survopt
