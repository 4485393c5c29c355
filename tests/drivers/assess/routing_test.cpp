// The routings of a network as it stands, against brute force.

#include <doctest/doctest.h>

#include <map>
#include <numeric>
#include <set>

#include "drivers/assess/oracles.hpp"
#include "survopt/models/graph/splitting/free_split.hpp"

namespace survopt::test {
namespace {

Instance standing_instance(std::uint64_t seed, const std::vector<double>& costs) {
  Random random(seed);
  const bool directed = seed % 4 == 3;
  const Network network = random_network(random, directed ? 4 : 5, directed ? 1 : 3, costs, directed);
  return with_links(Instance("standing", network, random_demands(random, network, 6, {1, 2, 5})), [&](Link& link) {
    if (link.id == "L1" || random.chance(0.85)) link.installed = 1 + static_cast<double>(random.below(9));
  });
}

/// Passes the volume on to the first links of the node's best paths. Those cost the least, and then have the fewest
/// free links.
void split_equally(const Network& network, NodeId node, NodeId target, double volume, Outage outage,
                   std::vector<double>& on_arcs) {
  if (node == target) return;
  std::map<std::pair<std::int64_t, std::int64_t>, std::set<LinkId>> first_links;
  for (const Path& path : whole_paths(network, node, target, outage)) {
    const auto free = std::ranges::count_if(path, [&](LinkId link) { return network[link].cost == 0; });
    first_links[{std::llround(10 * network.cost(path)), free}].insert(path.front());
  }
  if (first_links.empty()) return;
  const std::set<LinkId>& next = first_links.begin()->second;
  for (const LinkId link : next) {
    const double share = volume / static_cast<double>(next.size());
    on_arcs[network.arc_from(node, link)] += share;
    split_equally(network, network.other_end(link, node), target, share, outage, on_arcs);
  }
}

double parted_volume(const Instance& instance, Outage outage) {
  double parted = 0;
  for (const Demand& demand : instance.demands())
    parted += whole_paths(instance.network(), demand.from, demand.to, outage).empty() ? demand.volume : 0;
  return parted;
}

std::vector<double> installed_on(const Network& network) {
  std::vector<double> capacities;
  for (const LinkId link : network.links()) capacities.push_back(network[link].installed.value_or(infinity));
  return capacities;
}

TEST_CASE("shortest paths split equally at each node, also over parallel and free links") {
  for (std::uint64_t seed = 0; seed < seed_count(8); ++seed) {
    CAPTURE(seed);
    const Instance instance = standing_instance(seed, {0, 0, 0.1, 0.1, 0.2, 0.3});
    const Network& network = instance.network();
    const bool by_direction = seed % 2 == 0;
    Assessment found =
        Assessor({{"directions", by_direction ? "each" : "sum"}, {"failures", "link-pairs,nodes"}}).run(instance);
    found.failures.push_back(found.nominal);
    for (const StateOutcome& state : found.failures) {
      const Outage outage = outage_of(state.failure.links);
      std::vector<double> on_arcs(network.arcs().size());
      for (const Demand& demand : instance.demands())
        split_equally(network, demand.from, demand.to, demand.volume, outage, on_arcs);
      std::vector<double> loads(network.links().size());
      double peak = 0;
      for (const ArcId arc : network.arcs()) {
        double& load = loads[network.link_of(arc)];
        load = on_arcs[arc] + (by_direction ? 0 : load);
        peak = std::max(peak, load / network[network.link_of(arc)].installed.value_or(infinity));
      }
      CHECK(state.utilization.value() == doctest::Approx(peak));
      CHECK(state.lost + state.at_failed_node == parted_volume(instance, outage));
    }
  }
}

TEST_CASE("the best routing is that of the linear program over all paths") {
  for (std::uint64_t seed = 0; seed < seed_count(4); ++seed) {
    CAPTURE(seed);
    const Instance instance = standing_instance(seed, {1});
    PathOracle oracle(instance.network(), installed_on(instance.network()), seed % 2 == 0);
    const OptionMap options{
        {"routing", "best"}, {"directions", seed % 2 == 0 ? "each" : "sum"}, {"failures", "link-pairs"}};
    for (const StateOutcome& state : Assessor(options).run(instance).failures) {
      const Outage outage = outage_of(state.failure.links);
      CHECK(state.utilization.value() == doctest::Approx(oracle.least_peak(instance.demands(), outage)));
      CHECK(state.lost == parted_volume(instance, outage));
    }
  }
}

TEST_CASE("the simplex method proves its routings on degenerate and on widely ranging figures") {
  for (std::uint64_t seed = 0; seed < seed_count(40); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 6 + seed % 10, 4 + seed % 13, {1}, seed % 5 == 0);
    const std::vector<double> sizes =
        seed % 2 == 0 ? std::vector<double>{0, 1, 1, 2} : std::vector{1e-3, 0.7, 40.0, 1e5};
    const std::vector<Demand> demands = random_demands(random, network, 30, sizes);
    std::vector<double> capacities(network.links().size());
    for (double& capacity : capacities)
      capacity = random.chance(0.1) ? infinity : 4 * sizes[random.below(sizes.size())];
    std::vector<double> volumes;
    volumes.reserve(demands.size());
    for (const Demand& demand : demands) volumes.push_back(demand.volume);
    FreeSplit split(network, capacities, seed % 3 == 0, demands);
    for (const auto goal : {FreeSplit::Goal::least_peak, FreeSplit::Goal::least_loss})
      CHECK_NOTHROW(split.route(goal, {LinkId(random.below(capacities.size()))}, volumes, {}));
  }
}

TEST_CASE("the simplex method loses as little however soon its basis is made anew") {
  for (std::uint64_t seed = 0; seed < seed_count(10); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 12, 10, {1});
    const std::vector<Demand> demands = random_demands(random, network, 40, {2});
    const auto refused = [&](std::optional<std::size_t> patience) {
      FreeSplit split(network, std::vector<double>(network.links().size(), 7), false, demands, patience);
      const FreeSplit::Routing routing =
          split.route(FreeSplit::Goal::least_loss, {LinkId(0)}, std::vector<double>(demands.size(), 2), {});
      return std::accumulate(routing.refused.begin(), routing.refused.end(), 0.0);
    };
    CHECK(refused({}) > 0);
    CHECK(refused(1) == doctest::Approx(refused({})));
  }
}

}  // namespace
}  // namespace survopt::test
