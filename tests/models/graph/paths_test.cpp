#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "survopt/models/graph/disjoint_paths.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::test {
namespace {

bool share_a_link(const Path& a, const Path& b) { return std::ranges::find_first_of(a, b) != a.end(); }

TEST_CASE("shortest paths and disjoint pairs agree with enumeration") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 6, 4, {0, 0.1, 1, 2.5, 7}, seed % 2 == 1);
    const NodeId from(0);
    const NodeId to(1 + random.below(5));
    const std::vector<Path> paths = all_paths(network, from, to);
    double cheapest = infinity;
    double cheapest_pair = infinity;
    for (const Path& a : paths) {
      cheapest = std::min(cheapest, network.cost(a));
      for (const Path& b : paths) {
        if (!share_a_link(a, b)) cheapest_pair = std::min(cheapest_pair, network.cost(a) + network.cost(b));
      }
    }
    ShortestPaths shortest(network);
    CHECK(shortest.between(from, to, by_cost(network)) == doctest::Approx(cheapest));
    CHECK(!path_fault(network, from, to, shortest.path(to)));
    shortest.to(to, by_cost(network));
    CHECK(network.cost(shortest.path(from)) == doctest::Approx(cheapest));
    CHECK(!path_fault(network, from, to, shortest.path(from)));

    const std::vector<Path> pair = DisjointPaths(network).find(from, to, 2, link_costs(network));
    REQUIRE(pair.size() == 2);
    CHECK(!share_a_link(pair[0], pair[1]));
    CHECK(!path_fault(network, from, to, pair[0]));
    CHECK(!path_fault(network, from, to, pair[1]));
    CHECK(network.cost(pair[0]) + network.cost(pair[1]) == doctest::Approx(cheapest_pair));
  }
}

TEST_CASE("a bridge leaves no disjoint pair") {
  const Instance instance = instance_of("links: [{from: a, to: b}, {from: a, to: b}, {from: b, to: c}]");
  const Network& network = instance.network();
  CHECK(DisjointPaths(network).find(NodeId(0), NodeId(1), 2, link_costs(network)).size() == 2);
  CHECK(DisjointPaths(network).find(NodeId(0), NodeId(2), 2, link_costs(network)).empty());
}

}  // namespace
}  // namespace survopt::test
