#pragma once

#include "survopt/models/graph/node_heap.hpp"
#include "survopt/models/network/network.hpp"

namespace survopt {

/// Dijkstra's algorithm with buffers that are kept between runs. `length(step)` is never negative, and infinite for a
/// step that may not be taken. Ties are broken the same way on every run.
class ShortestPaths {
 public:
  explicit ShortestPaths(const Network& network)
      : network_(&network), distance_(network.nodes().size()), via_(network.nodes().size()) {}

  /// The distance from `source` to `target`, or infinity if it is not below `limit`. Only `path(target)` is then valid.
  template <class Length>
  double between(NodeId source, NodeId target, const Length& length, double limit = infinity) {
    grow<false>(source, target, length, limit);
    return distance_[target] < limit ? distance_[target] : infinity;
  }
  /// Distances from `source` to all nodes.
  template <class Length>
  void from(NodeId source, const Length& length) {
    grow<false>(source, {}, length, infinity);
  }
  /// Distances from all nodes to `target`.
  template <class Length>
  void to(NodeId target, const Length& length) {
    grow<true>(target, {}, length, infinity);
  }

  double distance(NodeId node) const { return distance_[node]; }
  const std::vector<double>& distances() const { return distance_; }
  /// The path between the last run's root and a node that it reached, in walking order.
  Path path(NodeId node) const {
    Path links;
    path(node, links);
    return links;
  }
  void path(NodeId node, Path& links) const;

 private:
  template <bool Backward, class Length>
  void grow(NodeId root, NodeId goal, const Length& length, double limit) {
    root_ = root;
    backward_ = Backward;
    std::ranges::fill(distance_, limit);
    distance_[root] = 0;
    heap_.clear();
    heap_.push(0, root);
    while (!heap_.empty()) {
      const auto [reached, index] = heap_.pop();
      const NodeId node(index);
      if (goal.valid() && reached >= distance_[goal]) return;
      if (reached > distance_[node]) continue;
      for (const Step& step : Backward ? network_->in(node) : network_->out(node)) {
        if (distance_[step.node] <= reached) continue;
        const double further = reached + length(step);
        if (further >= distance_[step.node]) continue;
        distance_[step.node] = further;
        via_[step.node] = {step.link, node};
        heap_.push(further, step.node);
      }
    }
  }

  const Network* network_;
  std::vector<double> distance_;
  std::vector<std::pair<LinkId, NodeId>> via_;
  NodeHeap heap_;
  NodeId root_;
  bool backward_ = false;
};

/// The length function of plain link costs.
inline auto by_cost(const Network& network) {
  return [&network](const Step& step) { return network[step.link].cost; };
}

/// The length function of a list with a length for each link.
inline auto by_link(const std::vector<double>& lengths) {
  return [&lengths](const Step& step) { return lengths[step.link]; };
}

/// Splits a flow into `count` loop-free paths, using up `units`, the whole flow on each arc. Cycles are dropped.
/// Returns fewer paths if the flow does not hold that many.
std::vector<Path> split_flow(const Network& network, NodeId source, NodeId target, std::vector<int>& units, int count);

}  // namespace survopt
