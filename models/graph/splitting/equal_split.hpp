#pragma once

#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt {

/// Routes as OSPF and IS-IS do: on the cheapest paths, split equally among the next links at each node. Parallel links
/// are next links each. Links that cost nothing would let traffic circle, so each counts as costing a hair.
class EqualSplit {
 public:
  explicit EqualSplit(const Network& network);

  /// Finds the next links towards `target`. `costs` is infinite for a link that is down.
  void aim(NodeId target, const std::vector<double>& costs);
  bool reaches(NodeId node) const { return cheapest_.distance(node) < infinity; }
  /// Sends what `waiting` has for each node to the target, and adds it to the loads of the arcs. Uses `waiting` up.
  void send(std::vector<double>& waiting, std::vector<double>& loads) const;

 private:
  const Network& network_;
  ShortestPaths cheapest_;
  ShortestPaths fewest_free_;
  /// Each node comes before all that it sends to.
  std::vector<NodeId> order_;
  std::vector<std::uint8_t> is_next_;
  std::vector<std::uint8_t> is_free_;
};

}  // namespace survopt
