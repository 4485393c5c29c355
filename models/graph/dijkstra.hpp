#pragma once

#include <algorithm>
#include <optional>

#include "survopt/models/base/numbers.hpp"
#include "survopt/models/graph/node_heap.hpp"

namespace survopt {

/// Dijkstra's loop, on any graph and on labels that are kept anywhere. It takes the nodes from the heap, nearest first,
/// and calls `expand(node, distance)` once for each, which pushes every node whose `distance_of` it lowers. It ends
/// as soon as the distance of `goal` is final.
template <class DistanceOf, class Expand>
void settle_nodes(NodeHeap& heap, const DistanceOf& distance_of, const Expand& expand,
                  std::optional<std::size_t> goal = {}) {
  while (!heap.empty()) {
    const NodeHeap::Entry nearest = heap.pop();
    if (goal && nearest.key >= distance_of(*goal)) return;
    if (nearest.key <= distance_of(nearest.node)) expand(std::size_t{nearest.node}, nearest.key);
  }
}

/// Dijkstra's algorithm with labels of its own: for each node a distance, and a `Via` that tells how it was reached.
/// Buffers are kept between runs, and ties are broken the same way on every run.
///
///     tree.start(nodes, root);
///     tree.grow([&](std::size_t node, double reached) {
///       for (const Edge& edge : edges[node]) tree.offer(edge.head, reached + edge.length, edge.id);
///     });
template <class Via>
class PathTree {
 public:
  /// Starts again with no root. Only nodes nearer than `limit` will be reached, and the others keep it as distance.
  void clear(std::size_t nodes, double limit = infinity) {
    distance_.resize(nodes);
    std::ranges::fill(distance_, limit);
    via_.resize(nodes);
    heap_.clear();
  }
  void start(std::size_t nodes, std::size_t root, double limit = infinity) {
    clear(nodes, limit);
    place_root(root, 0);
    open(root);
  }
  /// Lets paths start at the node, with this distance behind them. They leave it only if it is opened.
  void place_root(std::size_t node, double distance) {
    distance_[node] = distance;
    via_[node] = {};
  }
  void open(std::size_t root) { heap_.push(distance_[root], root); }

  /// `expand(node, distance)` offers the node's neighbours their distances by way of it, which are never less.
  /// With a goal, only its own distance and path need be final afterwards.
  template <class Expand>
  void grow(const Expand& expand, std::optional<std::size_t> goal = {}) {
    settle_nodes(heap_, [this](std::size_t node) { return distance_[node]; }, expand, goal);
  }
  void offer(std::size_t node, double distance, Via via) {
    if (distance >= distance_[node]) return;
    distance_[node] = distance;
    via_[node] = via;
    heap_.push(distance, node);
  }

  double distance(std::size_t node) const { return distance_[node]; }
  const std::vector<double>& distances() const { return distance_; }
  /// For a node that was reached; empty for a root.
  const Via& via(std::size_t node) const { return via_[node]; }

 private:
  std::vector<double> distance_;
  std::vector<Via> via_;
  NodeHeap heap_;
};

}  // namespace survopt
