#pragma once

#include "survopt/models/graph/dijkstra.hpp"

namespace survopt {

/// The step of successive shortest paths: a cheapest path in the residual graph of a cheapest flow. Node potentials,
/// kept from step to step, make up for the negative costs of going against the flow. The caller holds the flow.
template <class Via>
class ResidualSearch {
 public:
  /// The node that the search is leaving, with the labels that all its arcs need.
  struct Tail {
    std::size_t node;
    double distance;
    double potential;
  };

  /// Starts again for an empty flow.
  void reset(std::size_t nodes) { potential_.assign(nodes, 0); }
  /// For a flow that was found another way. No residual arc may be left with a negative reduced cost.
  void set_potential(std::size_t node, double potential) { potential_[node] = potential; }

  /// Whether there is a path, which `via` then traces back. `expand(tail)` offers each residual arc out of a node.
  template <class Expand>
  bool find_path(std::size_t source, std::size_t target, const Expand& expand) {
    tree_.start(potential_.size(), source);
    tree_.grow([&](std::size_t node, double reached) { expand(Tail{node, reached, potential_[node]}); }, target);
    const double to_target = distance(target);
    if (to_target == infinity) return false;
    for (std::size_t node = 0; node < potential_.size(); ++node)
      potential_[node] += std::min(distance(node), to_target);
    return true;
  }
  void offer(const Tail& tail, std::size_t to, double cost, Via via) {
    if (distance(to) <= tail.distance) return;
    // Reduced costs are never negative but for rounding.
    tree_.offer(to, tail.distance + std::max(0.0, cost + tail.potential - potential_[to]), via);
  }

  /// In reduced costs. After a search that failed, it is infinite just beyond a minimum cut.
  double distance(std::size_t node) const { return tree_.distance(node); }
  const Via& via(std::size_t node) const { return tree_.via(node); }
  double potential(std::size_t node) const { return potential_[node]; }

 private:
  PathTree<Via> tree_;
  std::vector<double> potential_;
};

}  // namespace survopt
