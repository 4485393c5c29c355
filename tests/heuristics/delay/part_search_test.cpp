#include "survopt/heuristics/delay/part_search.hpp"

#include <doctest/doctest.h>

#include <set>

#include "support/coded_routes.hpp"

namespace survopt::test {
namespace {

using delay::ArcPath;
using delay::ArcPaths;
using delay::IslandGraph;
using delay::PartSearch;

struct TimedPath {
  ArcPath arcs;
  double cost = 0;
  double delay = 0;
  double increase = 0;
};

/// Every path from the demand's source to its target that costs at most so much, the cheapest first.
std::vector<TimedPath> timed_paths(const IslandGraph& graph, double most_cost) {
  std::vector<TimedPath> paths;
  std::vector<bool> visited(graph.network().nodes().size());
  const std::function<void(NodeId, const TimedPath&)> extend = [&](NodeId node, const TimedPath& path) {
    if (node == graph.demand().to) paths.push_back(path);
    visited[node] = true;
    for (std::size_t number = graph.first_out(node); number < graph.end_out(node); ++number) {
      const delay::Arc& arc = graph.arcs()[number];
      if (visited[arc.to] || path.cost + arc.cost > most_cost) continue;
      TimedPath longer{path.arcs, path.cost + arc.cost, path.delay + arc.delay, std::max(path.increase, arc.increase)};
      longer.arcs.push_back(number);
      extend(arc.to, longer);
    }
    visited[node] = false;
  };
  extend(graph.demand().from, {});
  std::ranges::sort(paths, {}, &TimedPath::cost);
  return paths;
}

ArcPaths in_order(ArcPaths paths) {
  if (paths[1] < paths[0]) std::swap(paths[0], paths[1]);
  if (paths[2] < paths[1]) std::swap(paths[1], paths[2]);
  if (paths[1] < paths[0]) std::swap(paths[0], paths[1]);
  return paths;
}

/// Every route within the model's bounds and the capacities that is at most `cap` long.
std::set<ArcPaths> enumerated_routes(const IslandGraph& graph, double cap) {
  const double cheapest = timed_paths(graph, cap / 3).front().cost;
  std::vector<TimedPath> paths = timed_paths(graph, cap - 2 * cheapest);
  std::erase_if(paths, [&](const TimedPath& path) { return path.delay + path.increase > graph.options().max_delay; });
  const auto resource = [&](std::size_t arc) { return graph.resource(arc); };
  const auto go_together = [&](const TimedPath& one, const TimedPath& other) {
    const double lag = std::max(one.delay + one.increase - other.delay, other.delay + other.increase - one.delay);
    return lag <= graph.options().max_differential &&
           std::ranges::find_first_of(one.arcs, other.arcs, {}, resource, resource) == one.arcs.end();
  };
  std::set<ArcPaths> routes;
  for (auto first = paths.begin(); first != paths.end() && 3 * first->cost <= cap; ++first) {
    for (auto second = first; second != paths.end() && first->cost + 2 * second->cost <= cap; ++second) {
      if (!go_together(*first, *second)) continue;
      for (auto third = second; third != paths.end() && first->cost + second->cost + third->cost <= cap; ++third) {
        if (!go_together(*first, *third) || !go_together(*second, *third)) continue;
        const ArcPaths route{first->arcs, second->arcs, third->arcs};
        if (coded::replay_route(graph.network(), graph.demand(), graph.parts_of(route)).passed())
          routes.insert(in_order(route));
      }
    }
  }
  return routes;
}

/// Some links have no delay, and whole delays fall on the edges of buckets and windows.
Instance timed_instance(std::uint64_t seed, std::size_t nodes, std::size_t chords) {
  Random random(seed);
  const Network network = random_network(random, nodes, chords, {1, 1, 2}, seed % 7 == 0);
  return with_links_changed(network, {NodeId(0), NodeId(1 + random.below(nodes - 1)), 2}, [&](Link& link) {
    link.delay = seed % 2 == 0 ? random.uniform(0, 6) : static_cast<double>(random.below(7));
    if (seed % 5 == 0) link.capacity = static_cast<double>(2 + random.below(3));
  });
}

TEST_CASE("delay: a long search offers just the routes that enumeration finds, in fewer steps") {
  std::array<std::size_t, 3> steps{};
  std::size_t routes = 0;
  int turned = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Instance instance = timed_instance(seed, 10, 6);
    const delay::Task task(instance, {seed % 4 == 1 ? 17 : infinity, static_cast<double>(seed % 3) * 0.5 + 0.5});
    const IslandGraph graph(task, instance.demands().front(), IslandGraph::Arcs::usable, {});
    const delay::SearchGraph arcs(graph);
    if (arcs.least_length() == infinity) continue;
    turned += arcs.source() != graph.demand().from ? 1 : 0;
    const double cap = arcs.least_length() + 14.5;
    const std::set<ArcPaths> expected = enumerated_routes(graph, cap);
    routes += expected.size();
    // Without timed costs, with them, and with batches too.
    for (std::size_t aids = 0; aids < steps.size(); ++aids) {
      CAPTURE(aids);
      std::set<ArcPaths> offered;
      PartSearch search(graph, [&](const ArcPaths& paths) {
        offered.insert(in_order(paths));
        return cap;
      });
      if (aids > 0) search.prepare_for_long_search();
      CHECK(
          search.explore(cap, aids > 1 ? PartSearch::Stems::in_batches : PartSearch::Stems::one_by_one, 1U << 30, {}));
      CHECK(offered == expected);
      // Offers count as many steps, which would hide those of the search.
      if (expected.size() < 10) steps[aids] += search.steps();
    }
  }
  CHECK(routes > 100);
  CHECK(turned > 5);
  CHECK(steps[1] < steps[0]);
  CHECK(steps[2] < steps[1]);
}

TEST_CASE("delay: no path costs less than the timed cost of its delay") {
  int above_cheapest = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = timed_instance(seed, 6, 3);
    const delay::Task task(instance, {.max_differential = 2});
    const IslandGraph graph(task, instance.demands().front(), IslandGraph::Arcs::usable, {});
    const delay::SearchGraph arcs(graph);
    if (arcs.least_length() == infinity) continue;
    // Many paths are slower than the last bucket starts.
    const delay::TimedCosts costs(arcs, {.width = seed % 3 == 0 ? 2 : 0.25, .count = 1 + seed % 50});
    const std::vector<TimedPath> paths = timed_paths(graph, infinity);
    CHECK(costs.cost(arcs.source(), 0, infinity) == paths.front().cost);
    for (const TimedPath& path : paths) {
      const double bound = costs.cost(arcs.source(), path.delay, path.delay);
      CHECK(bound <= path.cost);
      above_cheapest += bound > paths.front().cost ? 1 : 0;
    }
  }
  CHECK(above_cheapest > 100);
}

}  // namespace
}  // namespace survopt::test
