#pragma once

#include "survopt/models/graph/node_heap.hpp"
#include "survopt/models/network/network.hpp"

namespace survopt {

/// Link-disjoint paths of least total length, by successive shortest paths (Suurballe). Buffers are kept between runs.
class DisjointPaths {
 public:
  explicit DisjointPaths(const Network& network) : network_(&network) {}

  /// `count` loop-free paths, shortest first, or none if there are not that many.
  /// `lengths` holds one for each link: never negative, and infinite for a link that may not be used.
  std::vector<Path> find(NodeId source, NodeId target, int count, const std::vector<double>& lengths);

 private:
  bool augment(NodeId source, NodeId target, const std::vector<double>& lengths);

  const Network* network_;
  /// For each link, the node that the flow on it leaves; invalid for a free link.
  std::vector<NodeId> leaves_;
  std::vector<double> potential_;
  std::vector<double> distance_;
  std::vector<LinkId> via_;
  NodeHeap heap_;
};

/// The cost of each link, as `DisjointPaths` takes lengths.
std::vector<double> link_costs(const Network& network);

}  // namespace survopt
