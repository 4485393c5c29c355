#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/network/connectivity.hpp"
#include "survopt/models/network/failures.hpp"

namespace survopt::test {
namespace {

TEST_CASE("networks and instances are checked on construction") {
  const NodeId a(0);
  const NodeId b(1);
  const auto fault = [&](const Link& link) {
    return input_error([&] { const Network network({{"a"}, {"b"}}, {{"L1", a, b}, link}); });
  };
  CHECK(fault({"L2", b, a, 0}).empty());
  CHECK(contains(fault({"L1", b, a}), "repeated"));
  CHECK(contains(fault({"L2", a, a}), "itself"));
  CHECK(contains(fault({"L2", a, NodeId(7)}), "not a node"));
  CHECK(contains(fault({"L2", a, b, -1}), "cost"));
  const Network one_way({{"a"}, {"b"}}, {{"L1", a, b}}, true);
  CHECK(contains(input_error([&] { const Instance instance("", one_way, {{b, a, 1, {}, {LinkId(0)}}}); }),
                 "broken working path"));
}

TEST_CASE("bridges are the links whose loss adds a component") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Network whole = random_network(random, 8, 4);
    std::vector<Node> nodes;
    for (const NodeId node : whole.nodes()) nodes.push_back(whole[node]);
    std::vector<Link> links;
    for (const LinkId link : whole.links()) {
      if (random.chance(0.7)) links.push_back(whole[link]);
    }
    const Connectivity found = connectivity(Network(nodes, links, seed % 2 == 1));
    for (const LinkId link : Axis<LinkId>(links.size())) {
      std::vector<Link> fewer = links;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(link));
      CHECK((connectivity(Network(nodes, fewer)).components > found.components) ==
            std::ranges::binary_search(found.bridges, link));
    }
  }
}

TEST_CASE("duplex traffic takes the larger direction, and leaves given paths alone") {
  const Instance instance = instance_of(R"(
links: [{from: a, to: b}, {from: b, to: c}]
demands:
  - {from: b, to: a, volume: 4}
  - {from: b, to: c, volume: 1}
  - {from: a, to: b, volume: 2}
  - {from: a, to: b, volume: 9, working: [L1]}
  - {from: a, to: b, volume: 3})");
  const std::vector<Demand> merged = duplex_demands(instance.network(), instance.demands());
  REQUIRE(merged.size() == 3);
  CHECK(merged[0].from == NodeId(1));
  CHECK(merged[0].volume == 5);
  CHECK(merged[2].volume == 9);

  const Failures failures(instance, FailureKinds::parse("nodes, links"));
  CHECK(failures.size() == 5);
  CHECK(failures[FailureId(3)].links.size() == 2);
  CHECK(contains(input_error([&] { const Failures none(instance, FailureKinds::parse("srlgs")); }), "no SRLG"));
  CHECK(contains(input_error([] { FailureKinds::parse("link"); }), "did you mean 'links'"));
}

}  // namespace
}  // namespace survopt::test
