#include "survopt/heuristics/delay/recombination.hpp"

#include "survopt/models/graph/dijkstra.hpp"
#include "survopt/models/graph/min_cost_flow.hpp"

namespace survopt::delay {
namespace {

struct Way {
  ArcPath arcs;
  double cost = 0;
  double delay = 0;
  double increase = 0;

  void add(std::size_t number, const Arc& arc) {
    arcs.push_back(number);
    cost += arc.cost;
    delay += arc.delay;
    increase = std::max(increase, arc.increase);
  }
};

/// The arcs of some disjoint paths, to be taken apart and joined anew.
class PathUnion {
 public:
  PathUnion(const IslandGraph& graph, const std::vector<ArcPath>& paths)
      : graph_(graph), leaving_(graph.network().nodes().size()), in_degree_(leaving_.size()) {
    for (const ArcPath& path : paths) {
      for (const std::size_t arc : path) {
        leaving_[graph.arcs()[arc].from].push_back(arc);
        ++in_degree_[graph.arcs()[arc].to];
      }
    }
  }

  /// Uses up the arcs, the busiest node first.
  std::vector<Way> recombine() {
    const Demand& demand = graph_.demand();
    std::vector<Way> ways;
    while (!leaving_[demand.from].empty()) {
      in_degree_[demand.to] = 0;
      const auto busiest = std::ranges::max_element(in_degree_);
      const NodeId merger = *busiest > 0 ? NodeId(busiest - in_degree_.begin()) : demand.to;
      std::vector<Way> there = take_all(demand.from, merger);
      std::vector<Way> onward = merger == demand.to ? std::vector<Way>(there.size()) : take_all(merger, demand.to);
      in_degree_[merger] = 0;
      if (merger == demand.to && there.empty()) break;
      for (std::size_t index = 0; index < std::min(there.size(), onward.size()); ++index) {
        for (const std::size_t arc : onward[onward.size() - 1 - index].arcs) there[index].add(arc, graph_.arcs()[arc]);
        ways.push_back(std::move(there[index]));
      }
    }
    return ways;
  }

 private:
  /// The ways between two nodes, fastest first.
  std::vector<Way> take_all(NodeId from, NodeId to) {
    std::vector<Way> ways;
    while (std::optional<Way> way = take_fastest(from, to)) ways.push_back(std::move(*way));
    return ways;
  }

  std::optional<Way> take_fastest(NodeId from, NodeId to) {
    const std::vector<Arc>& arcs = graph_.arcs();
    fastest_.start(leaving_.size(), from);
    fastest_.grow([&](std::size_t node, double reached) {
      for (const std::size_t arc : leaving_[node]) fastest_.offer(arcs[arc].to, reached + arcs[arc].delay, arc);
    });
    if (fastest_.distance(to) == infinity) return std::nullopt;
    Way way;
    for (NodeId node = to; node != from;) {
      const std::size_t arc = fastest_.via(node);
      way.add(arc, arcs[arc]);
      --in_degree_[node];
      node = arcs[arc].from;
      std::erase(leaving_[node], arc);
    }
    std::ranges::reverse(way.arcs);
    return way;
  }

  const IslandGraph& graph_;
  std::vector<std::vector<std::size_t>> leaving_;
  std::vector<int> in_degree_;
  PathTree<std::size_t> fastest_;
};

/// Offers the triples that meet the bounds and the cap, and returns the new cap.
double offer_triples(std::vector<Way> ways, const Options& options, double cap, const Deadline& deadline,
                     const OfferPaths& offer) {
  std::erase_if(ways, [&](const Way& way) { return way.delay + way.increase > options.max_delay; });
  std::ranges::stable_sort(ways, {}, &Way::cost);
  const auto in_step = [&](const Way& one, const Way& other) {
    return std::max(one.delay + one.increase - other.delay, other.delay + other.increase - one.delay) <=
           options.max_differential;
  };
  for (auto first = ways.begin(); first != ways.end() && !deadline.passed(); ++first) {
    for (auto second = first + 1; second != ways.end(); ++second) {
      if (!in_step(*first, *second)) continue;
      for (auto third = second + 1; third != ways.end() && first->cost + second->cost + third->cost <= cap; ++third) {
        if (in_step(*first, *third) && in_step(*second, *third)) cap = offer({first->arcs, second->arcs, third->arcs});
      }
    }
  }
  return cap;
}

}  // namespace

void recombine_paths(const IslandGraph& graph, Metric metric, std::size_t most_paths, double cap,
                     const Deadline& deadline, const OfferPaths& offer) {
  const Demand& demand = graph.demand();
  MinCostFlow flow(graph.network().nodes().size());
  for (const Arc& arc : graph.arcs()) {
    flow.add_arc(arc.from, arc.to, 1, metric == Metric::cost ? arc.cost : arc.delay + arc.increase);
  }
  for (std::size_t count = 1; count <= most_paths && flow.send(demand.from, demand.to, 1) == 1; ++count) {
    if (deadline.passed()) return;
    if (count < coded::part_count) continue;
    std::vector<Way> ways = PathUnion(graph, flow.unit_paths(demand.from, demand.to)).recombine();
    cap = offer_triples(std::move(ways), graph.lenient(), cap, deadline, offer);
  }
}

}  // namespace survopt::delay
