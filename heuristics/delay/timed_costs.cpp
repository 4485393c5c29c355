#include "survopt/heuristics/delay/timed_costs.hpp"

#include <numeric>

namespace survopt::delay {
namespace {

/// The cheapest way from a node within one bucket, and the cheapest that starts towards another neighbour.
struct TwoWays {
  double best = infinity;
  double other = infinity;
  NodeId next;
  bool is_queued = false;

  double avoiding(NodeId node) const { return next == node ? other : best; }
  /// Returns whether either got cheaper.
  bool offer(double cost, NodeId towards) {
    if (cost >= (towards == next ? best : other)) return false;
    if (cost >= best) {
      other = cost;
      return true;
    }
    if (towards != next) other = best;
    best = cost;
    next = towards;
    return true;
  }
};

}  // namespace

TimedCosts::TimedCosts(const SearchGraph& graph, Buckets buckets)
    : buckets_(buckets), last_(static_cast<double>(buckets.count - 1)), per_ms_(1 / buckets.width) {
  const std::size_t nodes = graph.nodes();
  std::vector<TwoWays> ways(buckets.count * nodes);
  ways[graph.target()].best = 0;
  costs_.resize(ways.size());
  std::vector<NodeId> queue;
  for (std::size_t at = 0; at < buckets.count; ++at) {
    const auto enqueue = [&](NodeId node) {
      if (!std::exchange(ways[at * nodes + node].is_queued, true)) queue.push_back(node);
    };
    queue.clear();
    for (std::size_t node = 0; node < nodes; ++node) {
      if (ways[at * nodes + node].best < infinity) enqueue(NodeId(node));
    }
    // An arc that is faster than a bucket is wide can lead to this bucket again, so the queue grows on the way.
    for (std::size_t head = 0; head < queue.size();) {
      const NodeId node = queue[head++];
      TwoWays& onward = ways[at * nodes + node];
      onward.is_queued = false;
      for (const SearchArc& arc : graph.in(node)) {
        const double cost = arc.cost + onward.avoiding(arc.from);
        // What the two delays have over whole buckets may add up to one more.
        const std::size_t first = std::min(at + bucket(arc.delay), buckets.count - 1);
        if (ways[first * nodes + arc.from].offer(cost, node) && first == at) enqueue(arc.from);
        if (first + 1 < buckets.count) ways[(first + 1) * nodes + arc.from].offer(cost, node);
      }
    }
    for (std::size_t node = 0; node < nodes; ++node) costs_[node * buckets.count + at] = ways[at * nodes + node].best;
  }
}

std::optional<TimedCosts::Buckets> choose_buckets(const IslandGraph& graph) {
  constexpr double most_buckets = 1000;
  constexpr double most_steps = 4e6;
  const double differential = graph.lenient().max_differential;
  if (differential == infinity) return std::nullopt;
  const std::vector<double> delays = link_delays(graph.network());
  const double reach = std::min(graph.lenient().max_delay, std::accumulate(delays.begin(), delays.end(), 0.0));
  if (reach == 0) return std::nullopt;
  const double width = std::max(differential / 4, typical_size(delays) / 16);
  const double affordable = most_steps / static_cast<double>(graph.arcs().size() + delays.size());
  return TimedCosts::Buckets{width, 1 + static_cast<std::size_t>(std::min({reach / width, most_buckets, affordable}))};
}

}  // namespace survopt::delay
