#pragma once

#include "survopt/models/graph/link_flow.hpp"

namespace survopt {

/// Link-disjoint paths of least total length, by successive shortest paths (Suurballe). Buffers are kept between runs.
class DisjointPaths {
 public:
  explicit DisjointPaths(const Network& network) : network_(&network), flow_(network) {}

  /// `count` loop-free paths, shortest first, or none if there are not that many.
  /// `lengths` holds one for each link: never negative, and infinite for a link that may not be used.
  std::vector<Path> find(NodeId source, NodeId target, int count, const std::vector<double>& lengths);

 private:
  const Network* network_;
  LinkFlow flow_;
};

}  // namespace survopt
