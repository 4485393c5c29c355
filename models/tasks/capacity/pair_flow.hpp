#pragma once

#include <functional>

#include "survopt/models/graph/min_cost_flow.hpp"
#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// The shortest two paths that no failing link or node cuts together, unless it strands the flow. It knows no SRLGs.
class PairFlow {
 public:
  explicit PairFlow(const Task& task);

  void set_lengths(const std::function<double(ArcId)>& length);
  /// The shorter path is the working one.
  PathPair find(const Flow& flow);

 private:
  std::size_t exit_of(NodeId node) const { return (splits_nodes_ ? task_.network().nodes().size() : 0) + node; }
  /// Lets this many paths pass what strands the flow.
  void set_room(const Flow& flow, double paths);

  const Task& task_;
  bool splits_nodes_;
  /// Its first arcs are the network's. Where nodes fail, an arc through each node follows.
  MinCostFlow flow_;
  std::vector<double> lengths_;
};

}  // namespace survopt::capacity
