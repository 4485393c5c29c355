#pragma once

#include <array>

#include "survopt/models/graph/node_heap.hpp"
#include "survopt/models/network/network.hpp"

namespace survopt {

/// Dijkstra's algorithm from both ends of a path at once, on duplex links. In a well-meshed network the two searches
/// meet after about the square root of its nodes, and a run touches no others. They take turns node by node and
/// stop by a rule on both, so neither is a run of `settle_nodes`.
class TwoWaySearch {
 public:
  explicit TwoWaySearch(const Network& network);

  /// The distance between two different nodes, or infinity if it is not below `limit`. `lengths` holds one for each
  /// link.
  double distance(NodeId source, NodeId target, const std::vector<double>& lengths, double limit = infinity);
  /// The path of the last run, which must have found one.
  Path path() const;

 private:
  struct Side {
    std::vector<double> distance;
    std::vector<LinkId> via;
    std::vector<NodeId> touched;
    NodeHeap heap;
    /// No node that is still open lies nearer than this.
    double radius = 0;

    void restart(NodeId root);
    void reach(NodeId node, LinkId link, double length);
  };

  const Network* network_;
  std::array<Side, 2> sides_;
  NodeId meeting_;
};

}  // namespace survopt
