#pragma once

#include "survopt/heuristics/delay/search_graph.hpp"

namespace survopt::delay {

/// Lower bounds on the cost from each node to the target, by the delay of the way there. A part that must wait for the
/// others pays for a detour, which the least cost alone does not show.
///
/// Delays are sorted into buckets, of which the last has no end. The ways that are counted may repeat a node, though
/// they never turn straight back.
class TimedCosts {
 public:
  struct Buckets {
    /// In ms; never 0.
    double width;
    std::size_t count;
  };

  /// On the arcs that the graph has kept. Takes about one step for each arc and bucket.
  TimedCosts(const SearchGraph& graph, Buckets buckets);

  const Buckets& buckets() const { return buckets_; }
  /// No path from the node with a delay from `least` to `most` costs less.
  double cost(NodeId node, double least, double most) const {
    if (most < 0) return infinity;
    const double* const costs = &costs_[node * buckets_.count];
    double cheapest = infinity;
    for (std::size_t at = bucket(least), last = bucket(most); at <= last; ++at)
      cheapest = std::min(cheapest, costs[at]);
    return cheapest;
  }

 private:
  std::size_t bucket(double delay) const { return static_cast<std::uint32_t>(std::clamp(delay * per_ms_, 0.0, last_)); }

  Buckets buckets_;
  double last_;
  double per_ms_;
  /// By node, and then by bucket.
  std::vector<double> costs_;
};

/// Buckets that are narrow beside the differential bound and reach as far as a part is likely to, unless that would
/// take too many. Nothing if there is no such bound, or no delay.
std::optional<TimedCosts::Buckets> choose_buckets(const IslandGraph& graph);

}  // namespace survopt::delay
