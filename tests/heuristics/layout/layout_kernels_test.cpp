#include <doctest/doctest.h>

#include "support/layouts.hpp"
#include "survopt/heuristics/layout/logical_cuts.hpp"
#include "survopt/heuristics/layout/pricing.hpp"
#include "survopt/models/graph/edge_lists.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::test {
namespace {

TEST_CASE("the two-way search finds loop-free shortest paths") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 12, 8, {0, 0, 0.1, 1, 2.5});
    std::vector<double> lengths = link_costs(network);
    for (double& length : lengths) length += random.chance(0.2) ? infinity : 0;
    ShortestPaths reference(network);
    reference.from(NodeId(0), by_link(lengths));
    TwoWaySearch search(network);
    for (const NodeId target : network.nodes()) {
      if (target == NodeId(0)) continue;
      const double distance = search.distance(NodeId(0), target, lengths);
      REQUIRE((distance == infinity) == (reference.distance(target) == infinity));
      if (distance == infinity) continue;
      CHECK_FALSE(path_fault(network, NodeId(0), target, search.path()));
      CHECK(network.cost(search.path()) == doctest::Approx(reference.distance(target)));
    }
  }
}

TEST_CASE("blocks meet at cut vertices, and parallel edges are no bridges") {
  auto blocks = blocks_of(8, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 3}, {6, 7}});
  std::ranges::sort(blocks);
  CHECK(blocks == std::vector<std::vector<std::size_t>>{{0, 1, 2}, {3}, {4, 5}, {6}});
}

TEST_CASE("the light cuts hold a lightest one") {
  constexpr std::size_t vertices = 6;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    EdgeList edges;
    std::vector<double> weights;
    while (edges.size() < 11) {
      const std::size_t one = random.below(vertices);
      edges.emplace_back(one, (one + 1 + random.below(vertices - 1)) % vertices);
      weights.push_back(random.uniform());
    }
    double lightest = 1;
    for (std::size_t side = 1; side < std::size_t{1} << (vertices - 1); ++side) {
      double weight = 0;
      for (std::size_t edge = 0; edge < edges.size(); ++edge) {
        if ((((side >> edges[edge].first) ^ (side >> edges[edge].second)) & 1U) != 0) weight += weights[edge];
      }
      lightest = std::min(lightest, weight);
    }
    double found = 1;
    for (const auto& cut : light_cuts(vertices, edges, weights, 1)) {
      double weight = 0;
      for (const std::size_t edge : cut) weight += weights[edge];
      CHECK(weight < 1);
      found = std::min(found, weight);
    }
    CHECK(found == doctest::Approx(lightest));
  }
}

TEST_CASE("a cut of a logical ring gives the row of the whole ring") {
  const Instance ring = instance_of(R"(
links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: a}]
logical_links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: a}])");
  const layout::Task task(ring, {});
  layout::LogicalCuts cuts(task);
  CHECK(cuts.violated_partitions(FailureId(0), std::vector{LightpathId(0)}).empty());
  const auto partitions = cuts.violated_partitions(FailureId(0), std::vector{LightpathId(0), LightpathId(2)});
  REQUIRE(partitions.size() == 1);
  CHECK(partitions[0].lightpaths.size() == 4);
  CHECK(partitions[0].must_survive == 3);
}

TEST_CASE("no route of a lightpath undercuts its lower bound, and one path is priced exactly") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const auto [instance, options, job] = random_layout_case(seed, 6, 4);
    const layout::Task task(instance, options);
    if (!task.limited_links().empty()) continue;
    const LightpathId first(0);
    Random random(seed, 1);
    layout::Prices prices{.tolls = {{LinkId(random.below(10)), random.uniform(0, 3)}}};
    for (const FailureId failure : task.failures().ids()) {
      const NodeId node = task.failures()[failure].node;
      if (node != task[first].from && node != task[first].to)
        prices.penalties.emplace_back(failure, random.uniform(0, 4));
    }
    layout::Pricing pricing(task);
    double least = infinity;
    for (const layout::Route& route : all_routes(task.network(), task[first], options.may_protect)) {
      least = std::min(least, pricing.price(route, prices));
    }
    const layout::Quote quote = pricing.cheapest(first, prices);
    CHECK(quote.price == doctest::Approx(pricing.price(quote.route, prices)));
    CHECK(pricing.lower_bound(first, prices).price <= least + 1e-9);
    if (!options.may_protect || task.single_links_fail()) CHECK(quote.price == doctest::Approx(least));
  }
}

}  // namespace
}  // namespace survopt::test
