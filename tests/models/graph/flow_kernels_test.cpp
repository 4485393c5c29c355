#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/successive_shortest_path_nonnegative_weights.hpp>
#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "survopt/models/graph/disjoint_pairs.hpp"
#include "survopt/models/graph/disjoint_paths.hpp"
#include "survopt/models/graph/min_cost_flow.hpp"

namespace survopt::test {
namespace {

struct OracleFlow {
  long sent = 0;
  double cost = 0;
};

/// Boost.Graph's cheapest flow of at most `amount`, on costs in whole tenths so that it is exact.
OracleFlow boost_flow(const Network& network, const std::vector<long>& capacities, NodeId from, NodeId to,
                      long amount) {
  using Traits = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>;
  struct Edge {
    long capacity = 0;
    long residual = 0;
    // Boost adds up the "infinite" distances of unreached nodes, which overflows an integer.
    double weight = 0;
    Traits::edge_descriptor reverse;
  };
  const std::size_t source = network.nodes().size();
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Edge> graph(source + 1);
  std::vector<Traits::edge_descriptor> edges;
  const auto add = [&](std::size_t tail, std::size_t head, long capacity, double weight) {
    const auto along = boost::add_edge(tail, head, Edge{capacity, 0, weight, {}}, graph).first;
    graph[along].reverse = boost::add_edge(head, tail, Edge{0, 0, -weight, along}, graph).first;
    edges.push_back(along);
  };
  add(source, from, amount, 0);
  for (const ArcId arc : network.arcs()) {
    add(network.tail(arc), network.head(arc), capacities[arc], std::round(10 * network[network.link_of(arc)].cost));
  }
  std::vector<Traits::edge_descriptor> via(source + 1);
  std::vector<double> distance(source + 1);
  std::vector<double> previous_distance(source + 1);
  boost::successive_shortest_path_nonnegative_weights(graph, source, std::size_t{to}, get(&Edge::capacity, graph),
                                                      get(&Edge::residual, graph), get(&Edge::weight, graph),
                                                      get(&Edge::reverse, graph), get(boost::vertex_index, graph),
                                                      via.data(), distance.data(), previous_distance.data());
  OracleFlow flow{.sent = amount - graph[edges.front()].residual};
  for (const auto& edge : edges) {
    flow.cost += static_cast<double>(graph[edge].capacity - graph[edge].residual) * graph[edge].weight / 10;
  }
  return flow;
}

TEST_CASE("the min-cost flow agrees with Boost.Graph, and its potentials prove it") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 9, random.below(14), {0, 0.1, 1, 2.5, 7}, seed % 2 == 1);
    const NodeId from(0);
    const NodeId to(1 + random.below(8));
    std::vector<long> capacities;
    MinCostFlow flow(network.nodes().size());
    for (const ArcId arc : network.arcs()) {
      capacities.push_back(static_cast<long>(random.below(4)));
      flow.add_arc(network.tail(arc), network.head(arc), static_cast<double>(capacities.back()),
                   network[network.link_of(arc)].cost);
    }
    flow.send(to, from, 2);
    flow.clear_flow();
    const double first = flow.send(from, to, 1);
    const double sent = first + flow.send(from, to, 3);
    const OracleFlow expected = boost_flow(network, capacities, from, to, 4);
    CHECK(sent == static_cast<double>(expected.sent));
    CHECK(flow.cost() == doctest::Approx(expected.cost));
    CHECK(std::ssize(flow.unit_paths(from, to)) == expected.sent);
    long across_cut = 0;
    for (const ArcId arc : network.arcs()) {
      const double reduced =
          network[network.link_of(arc)].cost + flow.potential(network.tail(arc)) - flow.potential(network.head(arc));
      if (flow.flow(arc) > 0) CHECK(reduced < 1e-9);
      if (flow.flow(arc) < static_cast<double>(capacities[arc])) CHECK(reduced > -1e-9);
      if (flow.on_source_side(network.tail(arc)) && !flow.on_source_side(network.head(arc)))
        across_cut += capacities[arc];
    }
    if (expected.sent < 4) CHECK(across_cut == expected.sent);
  }
}

TEST_CASE("the pairs to all nodes agree with Boost.Graph on parallel links and zero and fractional costs") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::size_t nodes = 4 + random.below(16);
    const double least = seed % 4 < 2 ? 0 : 1;
    const Network network =
        random_network(random, nodes, random.below(nodes), {least, least, 0.1, 1, 2.5, 7}, seed % 2 == 1);
    std::vector<double> lengths = link_costs(network);
    for (std::size_t closed = seed % 3; closed > 0; --closed) lengths[random.below(lengths.size())] = infinity;
    std::vector<long> capacities;
    for (const ArcId arc : network.arcs()) capacities.push_back(lengths[network.link_of(arc)] < infinity ? 1 : 0);
    const NodeId from(random.below(nodes));
    DisjointPairs pairs(network);
    pairs.from(NodeId(0), lengths);
    pairs.from(from, lengths);
    for (const NodeId to : network.nodes()) {
      if (to == from) continue;
      const OracleFlow expected = boost_flow(network, capacities, from, to, 2);
      const std::vector<Path> pair = pairs.paths(to);
      REQUIRE(pair.size() == (expected.sent == 2 ? 2 : 0));
      if (pair.empty()) continue;
      CHECK(pairs.length(to) == doctest::Approx(expected.cost));
      CHECK(network.cost(pair[0]) + network.cost(pair[1]) == doctest::Approx(expected.cost));
      CHECK(std::ranges::find_first_of(pair[0], pair[1]) == pair[0].end());
      for (const Path& path : pair) CHECK(!path_fault(network, from, to, path));
    }
  }
}

TEST_CASE("the pairs get out of a trap") {
  const Instance trap = instance_of(
      "nodes: [s, a, b, t]\n"
      "links: [{from: s, to: a}, {from: a, to: b}, {from: b, to: t}, {from: s, to: b, cost: 5},\n"
      "        {from: a, to: t, cost: 5}]\n");
  DisjointPairs pairs(trap.network());
  pairs.from(NodeId(0), link_costs(trap.network()));
  CHECK(pairs.length(NodeId(3)) == 12);
}

}  // namespace
}  // namespace survopt::test
