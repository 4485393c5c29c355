#include "survopt/models/graph/dijkstra.hpp"

#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "survopt/models/graph/follow_flow.hpp"
#include "survopt/models/graph/link_flow.hpp"
#include "survopt/models/graph/min_cost_flow.hpp"

namespace survopt::test {
namespace {

/// Grows the tree over the network's links, and counts how often each node is expanded.
std::vector<int> grow_on(const Network& network, PathTree<LinkId>& tree, std::optional<std::size_t> goal = {}) {
  std::vector<int> expansions(network.nodes().size());
  const auto expand = [&](std::size_t node, double reached) {
    ++expansions[node];
    for (const Step& step : network.out(NodeId(node)))
      tree.offer(step.node, reached + network[step.link].cost, step.link);
  };
  tree.grow(expand, goal);
  return expansions;
}

double distance_by_enumeration(const Network& network, NodeId from, NodeId to) {
  double least = from == to ? 0 : infinity;
  for (const Path& path : all_paths(network, from, to)) least = std::min(least, network.cost(path));
  return least;
}

TEST_CASE("a path tree from two roots agrees with enumeration, and expands each node once") {
  PathTree<LinkId> tree;
  for (std::uint64_t seed = 0; seed < seed_count(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 4 + random.below(4), 4, {0, 0.5, 1, 2.5, 7}, seed % 2 == 1);
    constexpr double handicap = 1.5;
    tree.start(network.nodes().size(), 0);
    tree.place_root(2, handicap);
    tree.open(2);
    const std::vector<int> expansions = grow_on(network, tree);
    for (const NodeId node : network.nodes()) {
      CHECK(expansions[node] == 1);
      CHECK(tree.distance(node) == std::min(distance_by_enumeration(network, NodeId(0), node),
                                            handicap + distance_by_enumeration(network, NodeId(2), node)));
      const LinkId link = tree.via(node);
      if (link.valid()) {
        CHECK(tree.distance(node) == tree.distance(network.other_end(link, node)) + network[link].cost);
      } else {
        CHECK((node == NodeId(0) || node == NodeId(2)));
      }
    }
  }
}

TEST_CASE("a path tree stops at its goal, and short of its limit") {
  const Instance chain = instance_of("links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: d}]");
  PathTree<LinkId> tree;
  tree.start(4, 0);
  CHECK(grow_on(chain.network(), tree, 2) == std::vector{1, 1, 0, 0});
  CHECK(tree.distance(2) == 2);
  tree.start(4, 3, 2);
  CHECK(grow_on(chain.network(), tree) == std::vector{0, 0, 1, 1});
  CHECK(tree.distances() == std::vector<double>{2, 2, 1, 0});
}

TEST_CASE("a flow on links costs what a flow on arcs does, however its first path was found") {
  for (std::uint64_t seed = 0; seed < seed_count(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 7, 9, {0, 0.5, 1, 2.5, 7}, seed % 2 == 1);
    const std::vector<double> costs = link_costs(network);
    const NodeId source(0);
    const NodeId target(1 + random.below(6));
    MinCostFlow on_arcs(network.nodes().size());
    for (const ArcId arc : network.arcs())
      on_arcs.add_arc(network.tail(arc), network.head(arc), 1, costs[network.link_of(arc)]);

    LinkFlow flow(network);
    flow.start(source, target);
    if (seed % 4 < 2) {
      ShortestPaths to_target(network);
      to_target.to(target, by_link(costs));
      flow.add_first_path(to_target);
    } else {
      REQUIRE(flow.add_path(costs));
    }
    while (on_arcs.send(source, target, 1) == 1) {
      double cost = 0;
      for (const LinkId link : network.links()) cost += flow.leaves(link).valid() ? costs[link] : 0;
      CHECK(cost == on_arcs.cost());
      MinCostFlow ahead = on_arcs;
      CHECK(flow.add_path(costs) == (ahead.send(source, target, 1) == 1));
    }
  }
}

TEST_CASE("a flow on links leaps where that is cheaper") {
  const Instance instance = instance_of("links: [{from: s, to: t}, {from: s, to: m}, {from: m, to: t, cost: 5}]");
  const Network& network = instance.network();
  const NodeId target = *network.find_node("t");
  const NodeId middle = *network.find_node("m");
  LinkFlow flow(network);
  for (const double leap : {4.0, 6.0}) {
    flow.start(*network.find_node("s"), target);
    REQUIRE(flow.add_path(link_costs(network)));
    REQUIRE(flow.add_path(link_costs(network), [&](NodeId node) {
      if (node == middle) flow.offer_leap(middle, target, leap);
    }));
    CHECK(flow.leaps().size() == (leap < 5 ? 1 : 0));
    CHECK(flow.leaves(LinkId(2)).valid() == (leap > 5));
  }
}

TEST_CASE("following a flow drops its cycles, and fails where it ends") {
  const auto follow = [](const std::vector<std::size_t>& heads) {
    std::size_t taken = 0;
    return follow_flow<std::size_t>(0, 9, [&](std::size_t) -> std::optional<std::pair<std::size_t, std::size_t>> {
      if (taken == heads.size()) return std::nullopt;
      const std::size_t edge = taken++;
      return {{edge, heads[edge]}};
    });
  };
  CHECK(follow({1, 0, 2, 3, 4, 2, 9}) == std::vector<std::size_t>{2, 6});
  CHECK(!follow({1, 2}));
}

}  // namespace
}  // namespace survopt::test
