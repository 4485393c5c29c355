#pragma once

#include "survopt/models/graph/dijkstra.hpp"
#include "survopt/models/graph/lengths.hpp"

namespace survopt {

/// Shortest paths in a network. Buffers are kept between runs. `length(step)` is never negative, and infinite for a
/// step that may not be taken. Ties are broken the same way on every run.
class ShortestPaths {
 public:
  explicit ShortestPaths(const Network& network) : network_(&network) {}

  /// The distance from `source` to `target`, or infinity if it is not below `limit`. Only `path(target)` is then valid.
  template <class Length>
  double between(NodeId source, NodeId target, const Length& length, double limit = infinity) {
    grow<false>(source, target, length, limit);
    return distance(target) < limit ? distance(target) : infinity;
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

  double distance(NodeId node) const { return tree_.distance(node); }
  const std::vector<double>& distances() const { return tree_.distances(); }
  /// The path between the last run's root and a node that it reached, in walking order.
  Path path(NodeId node) const {
    Path links;
    path(node, links);
    return links;
  }
  void path(NodeId node, Path& links) const;

 private:
  template <bool Backward, class Length>
  void grow(NodeId root, std::optional<std::size_t> goal, const Length& length, double limit) {
    root_ = root;
    backward_ = Backward;
    tree_.start(network_->nodes().size(), root, limit);
    const auto expand = [&](std::size_t index, double reached) {
      const NodeId node(index);
      for (const Step& step : Backward ? network_->in(node) : network_->out(node)) {
        if (distance(step.node) > reached) tree_.offer(step.node, reached + length(step), {step.link, node});
      }
    };
    tree_.grow(expand, goal);
  }

  const Network* network_;
  PathTree<std::pair<LinkId, NodeId>> tree_;
  NodeId root_;
  bool backward_ = false;
};

/// Splits a flow into `count` loop-free paths, using up `units`, the whole flow on each arc. Cycles are dropped.
/// Returns fewer paths if the flow does not hold that many.
std::vector<Path> split_flow(const Network& network, NodeId source, NodeId target, std::vector<int>& units, int count);

}  // namespace survopt
