#include "survopt/drivers/registry/generator.hpp"

#include <doctest/doctest.h>

#include <set>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/formats/instance_json.hpp"
#include "survopt/models/formats/instance_yaml.hpp"
#include "survopt/models/graph/edge_lists.hpp"

namespace survopt::test {
namespace {

Instance generated(const std::string& kind, const OptionMap& options) {
  return generate_instance(kind, OptionValues(generator_options(), options));
}

EdgeList fibres_of(const Network& network, const std::vector<LinkId>& without = {}) {
  EdgeList edges;
  for (const LinkId link : network.links()) {
    if (std::ranges::count(without, link) == 0) edges.emplace_back(network[link].from, network[link].to);
  }
  return edges;
}

/// Checks that the edges are distinct and form one block, and counts its nodes.
std::size_t nodes_in_one_block(const Network& network, const EdgeList& edges) {
  CHECK(blocks_of(network.nodes().size(), edges).size() == 1);
  CHECK(std::set(edges.begin(), edges.end()).size() == edges.size());
  std::set<std::size_t> nodes;
  for (const auto& [one, other] : edges) nodes.insert({one, other});
  return nodes.size();
}

std::size_t routers_in_one_block(const Instance& instance) {
  EdgeList edges;
  for (const LogicalLink& link : instance.logical_links()) edges.emplace_back(link.from, link.to);
  return nodes_in_one_block(instance.network(), edges);
}

bool has_crossing_links(const Network& network) {
  const auto straddles = [&](const Link& line, const Link& other) {
    const auto side = [&](NodeId node) {
      const Position from = *network[line.from].position;
      const Position to = *network[line.to].position;
      const Position at = *network[node].position;
      return (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x);
    };
    return side(other.from) * side(other.to) < -1e-3;
  };
  for (const LinkId one : network.links()) {
    for (const LinkId other : network.links()) {
      if (straddles(network[one], network[other]) && straddles(network[other], network[one])) return true;
    }
  }
  return false;
}

TEST_CASE("every kind is 2-connected in both layers, with delays of 1 to 25 ms") {
  for (const std::string kind : {"random", "ring", "sparse-planar", "maximal-planar"}) {
    for (const std::size_t nodes : {3, 4, 5, 10, 30, 60}) {
      CAPTURE(kind);
      CAPTURE(nodes);
      const Instance instance = generated(kind, {{"nodes", std::to_string(nodes)}, {"seed", std::to_string(nodes)}});
      const Network& network = instance.network();
      CHECK(nodes_in_one_block(network, fibres_of(network)) == nodes);
      CHECK(routers_in_one_block(instance) == nodes);
      for (const LinkId link : network.links())
        CHECK(std::clamp(*network[link].delay, 1.0, 25.0) == *network[link].delay);
      if (kind != "random") CHECK_FALSE(has_crossing_links(network));
      if (kind == "ring") CHECK(network.links().size() == nodes);
      if (kind == "maximal-planar") CHECK(network.links().size() == 3 * nodes - 6);
      if (kind == "sparse-planar" && nodes >= 5) CHECK(network.links().size() == nodes * 14 / 10);
    }
  }
}

TEST_CASE("a seed fixes the instance, and extras leave its topologies alone") {
  const Instance plain = generated("random", {{"nodes", "20"}});
  CHECK(instance_yaml(plain) == instance_yaml(generated("random", {{"nodes", "20"}})));
  CHECK(fibres_of(plain.network()) != fibres_of(generated("random", {{"nodes", "20"}, {"seed", "2"}}).network()));
  CHECK(instance_yaml(plain) ==
        instance_yaml(generated("random", {{"nodes", "20"}, {"demands", "9"}}).with_demands({})));
}

TEST_CASE("a given network gets routers, ducts and traffic") {
  const Instance instance = generated("file", {{"network", source_file("instances/nsfnet.yaml")},
                                               {"routers", "6"},
                                               {"logical-links", "8"},
                                               {"ducts", "4"},
                                               {"demands", "matrix"},
                                               {"capacity", "40"}});
  const Network& network = instance.network();
  CHECK(routers_in_one_block(instance) == 6);
  CHECK(instance.logical_links().size() == 8);
  CHECK(network[LinkId(20)].capacity == 40);
  CHECK(instance.demands().size() == 15);
  for (const Demand& demand : instance.demands()) CHECK((demand.volume > 0 && demand.volume < 1));
  CHECK(instance.srlgs().size() == 4);
  for (const Srlg& duct : instance.srlgs()) {
    CHECK(duct.links.size() == 2);
    CHECK(std::ranges::max(components_of(network.nodes().size(), fibres_of(network, duct.links))) == 0);
  }
}

TEST_CASE("the bottleneck of a dumbbell is its bar, with room for half a demand") {
  const Folder folder;
  const std::string dumbbell = folder.write("dumbbell.yaml", R"(
links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: c, to: d}, {from: d, to: e}, {from: e, to: f},
        {from: f, to: d}])");
  const Instance instance =
      generated("file", {{"network", dumbbell}, {"bottlenecks", "1"}, {"demands", "all-pairs"}, {"volume", "2"}});
  for (const LinkId link : instance.network().links())
    CHECK(instance.network()[link].capacity == (link == LinkId(3) ? 1 : infinity));
  CHECK(contains(input_error([&] { generated("file", {{"network", dumbbell}, {"scale-delays", "true"}}); }),
                 "'L1' has no length"));
}

TEST_CASE("the generator refuses what it cannot honour") {
  const auto refusal = [](const std::string& kind, OptionMap options) {
    options.emplace("nodes", "6");
    return input_error([&] { generated(kind, options); });
  };
  CHECK(contains(refusal("rnig", {}), "unknown kind 'rnig'"));
  CHECK(contains(refusal("file", {}), "--nodes applies only"));
  CHECK(contains(refusal("ring", {{"degree", "3"}}), "--degree applies only"));
  CHECK(contains(refusal("ring", {{"volume", "3"}}), "with --demands"));
  CHECK(contains(refusal("ring", {{"demands", "some"}}), "all-pairs, matrix or a whole number"));
  CHECK(contains(refusal("ring", {{"logical-links", "16"}}), "6 to 15"));
  CHECK(contains(refusal("ring", {{"routers", "7"}}), "there are 6 nodes"));
  CHECK(contains(refusal("ring", {{"ducts", "1"}}), "only 0 ducts"));
  CHECK(contains(refusal("sparse-planar", {{"degree", "6"}}), "needs 18 links"));
}

TEST_CASE("an instance written as YAML reads back the same") {
  const Instance instance = instance_of(R"(
name: "null"
directed: true
nodes: ["no", "010", {id: "a: b, \"c\"\n", label: "Zürich #1", lon: 8.5, lat: 47.37}, {id: "~", x: -1.0e-7, y: 0.1}]
links:
  - {id: "1e3", from: "no", to: "010", cost: 0, capacity: 2.5, length: 0.30000000000000004}
  - {id: "[", from: "010", to: "~", cost: 1.0e+17, delay: 3}
srlgs: [{id: "yes", links: ["1e3", "["]}]
logical_links: [{from: "no", to: "~"}]
demands: [{from: "no", to: "~", volume: 2, surviving: 0, working: ["1e3", "["]}])");
  const auto as_json = [](const Instance& of) {
    JsonWriter json;
    write_instance(of, json);
    return json.take();
  };
  const std::string text = instance_yaml(instance);
  CHECK(as_json(instance_of(text)) == as_json(instance));
  CHECK(contains(text, R"(from: "no", to: "010")"));
  CHECK(contains(text, "cost: 1.0e+17"));
}

}  // namespace
}  // namespace survopt::test
