// Every problem's recovery against brute force over all states.

#include <doctest/doctest.h>

#include <numeric>
#include <set>

#include "drivers/assess/oracles.hpp"
#include "survopt/models/base/clock.hpp"
#include "survopt/models/plans/capacity.hpp"
#include "survopt/models/plans/coded_route.hpp"
#include "survopt/models/plans/coding.hpp"
#include "survopt/models/plans/design.hpp"
#include "survopt/models/plans/layout.hpp"
#include "survopt/models/plans/spare.hpp"

namespace survopt::test {
namespace {

/// For each demand, the volume that a state loses.
using LossOracle = std::function<std::vector<double>(Outage)>;

/// Links fail often, so that deep states matter. Now and then one never does, or always, or is a spur.
Instance risky_instance(std::uint64_t seed, std::size_t nodes, std::size_t chords, bool directed = false) {
  Random random(seed);
  const Network network = random_network(random, nodes, chords, {0, 1, 1, 2, 2.5}, directed);
  std::vector<Demand> demands = random_demands(random, network, 4, {1, 2, 3});
  for (Demand& demand : demands) demand.to = demand.from != NodeId(0) && seed % 2 == 0 ? NodeId(0) : demand.to;
  return with_links(Instance("risky", network, demands), [&](Link& link) {
    link.unavailability = random.chance(0.1) ? static_cast<double>(random.below(2)) : random.uniform(0.01, 0.3);
  });
}

std::vector<double> exact_availability(const Network& network, const LossOracle& oracle) {
  std::vector<double> up;
  for (Outage outage = 0; outage < 1U << network.links().size(); ++outage) {
    double probability = 1;
    for (const LinkId link : network.links())
      probability *= (outage >> link & 1U) != 0 ? *network[link].unavailability : 1 - *network[link].unavailability;
    if (probability == 0) continue;
    const std::vector<double> lost = oracle(outage);
    up.resize(lost.size());
    for (std::size_t demand = 0; demand < lost.size(); ++demand) up[demand] += lost[demand] == 0 ? probability : 0;
  }
  return up;
}

void check_holds(const Assessment& found, const std::vector<double>& exact, bool is_sharp) {
  REQUIRE(found.demands.size() == exact.size());
  for (std::size_t demand = 0; demand < exact.size(); ++demand) {
    const Interval interval = found.demands[demand].availability.value();
    CHECK(interval.low <= exact[demand] + tolerance_of::cancellation);
    CHECK(interval.high >= exact[demand] - tolerance_of::cancellation);
    if (is_sharp) CHECK(interval.high - interval.low < tolerance_of::cancellation);
  }
}

/// `is_determined`: whether the recovery has no choice of who suffers.
void check_recovery(const Result& result, const LossOracle& oracle, bool is_determined = true) {
  const std::vector<double> exact = exact_availability(result.instance->network(), oracle);
  for (const std::string depth : {"0", "1", "20"}) {
    const OptionMap options{{"depth", depth}, {"failures", depth == "0" ? "link-pairs" : "links"}};
    const Assessment found = Assessor(Registry::standard(), result, options).run(*result.instance);
    check_holds(found, exact, depth == "20" && is_determined);
    if (depth != "0") continue;
    for (const StateOutcome& state : found.failures) {
      const std::vector<double> lost = oracle(outage_of(state.failure.links));
      CHECK(state.lost == doctest::Approx(std::accumulate(lost.begin(), lost.end(), 0.0)).epsilon(tolerance_of::flow));
    }
  }
}

/// `room` has two places for each link.
template <class Route>
LossOracle switching_oracle(const Network& network, const std::vector<Route>& routes, std::vector<double> room,
                            bool by_direction) {
  return [&network, &routes, room = std::move(room), by_direction](Outage outage) {
    std::vector<double> left = room;
    std::vector<double> lost;
    for (const Route& route : routes) {
      lost.push_back(is_served(route.status) && is_whole(route.working, outage) ? 0 : route.volume);
      if (lost.back() == 0 || route.backup.empty() || !is_whole(route.backup, outage)) continue;
      const std::vector<std::size_t> held = places_of(network, route.from, route.working, by_direction);
      std::vector<std::size_t> places = places_of(network, route.from, route.backup, by_direction);
      std::erase_if(places, [&](std::size_t place) { return std::ranges::count(held, place) > 0; });
      const auto is_full = [&](std::size_t place) { return left[place] < route.volume - tolerance_of::rounding; };
      if (std::ranges::any_of(places, is_full)) continue;
      for (const std::size_t place : places) left[place] -= route.volume;
      lost.back() = 0;
    }
    return lost;
  };
}

LossOracle spare_oracle(const Result& result) {
  const spare::Plan& plan = *result.plan_as<spare::Plan>();
  std::vector<double> room;
  for (const double amount : plan.spare) room.insert(room.end(), 2, amount);
  return switching_oracle(result.instance->network(), plan.routes, room, false);
}

/// The lightpaths as a network, and those of them that an outage of fibres takes.
Network lightpath_network(const Network& fibres, const std::vector<Lightpath>& lightpaths) {
  std::vector<Node> nodes;
  for (const NodeId node : fibres.nodes()) nodes.push_back(fibres[node]);
  std::vector<Link> links;
  links.reserve(lightpaths.size());
  for (const Lightpath& each : lightpaths) links.push_back({std::to_string(links.size()), each.from, each.to});
  return {nodes, links};
}

Outage dark_lightpaths(const std::vector<Lightpath>& lightpaths, Outage outage) {
  Outage dark = 0;
  for (std::size_t index = 0; index < lightpaths.size(); ++index) {
    const std::vector<Path>& paths = lightpaths[index].paths;
    if (!is_whole(paths.front(), outage) && !is_whole(paths.back(), outage)) dark |= 1U << index;
  }
  return dark;
}

const OptionMap quick_heuristic{{"method", "heuristic"}, {"threads", "1"}, {"gap", "1"}};

OptionMap quickly(OptionMap options) {
  options.insert(quick_heuristic.begin(), quick_heuristic.end());
  return options;
}

TEST_CASE("spare: backups take shared capacity in the demands' order") {
  for (std::uint64_t seed = 0; seed < seed_count(4); ++seed) {
    CAPTURE(seed);
    const Result result = solve("spare", risky_instance(seed, 4, seed == 3 ? 0 : 3, seed == 3), {{"method", "sr"}});
    check_recovery(result, spare_oracle(result));
  }
}

TEST_CASE("capacity: paths, with and without backups") {
  for (std::uint64_t seed = 0; seed < seed_count(6); ++seed) {
    CAPTURE(seed);
    const std::string protection = std::array{"shared", "dedicated", "shared", "none"}.at(seed % 4);
    const std::string directions = std::array{"each", "duplex", "sum"}.at(seed % 3);
    const Result result = solve("capacity", risky_instance(seed, 4, 3),
                                quickly({{"protection", protection}, {"directions", directions}}));
    const Network& network = result.instance->network();
    const capacity::Plan& plan = *result.plan_as<capacity::Plan>();
    std::vector<double> room;
    for (const capacity::Purchase& purchase : plan.purchases) room.insert(room.end(), 2, purchase.added);
    for (const capacity::Route& route : plan.routes) {
      for (const std::size_t place : places_of(network, route.from, route.working, directions == "each"))
        room[place] -= route.volume;
    }
    check_recovery(result, switching_oracle(network, plan.routes, room, directions == "each"));
  }
}

TEST_CASE("capacity: split traffic without protection loses the shares that are cut") {
  const Instance instance = instance_of(R"(
links:
  - {from: s, to: t, installed: 3, modules: [], unavailability: 0.1}
  - {from: s, to: t, installed: 1, modules: [], unavailability: 0.2}
demands: [{from: s, to: t, volume: 4}])");
  check_recovery(solve("capacity", instance, quickly({{"protection", "none"}, {"routing", "split"}})),
                 [](Outage outage) { return std::vector<double>{3.0 * (outage & 1U) + (outage >> 1U)}; });
}

TEST_CASE("capacity: rerouting loses the least, and the interval holds whoever suffers") {
  for (std::uint64_t seed = 0; seed < seed_count(3); ++seed) {
    CAPTURE(seed);
    const std::string directions = seed % 2 == 0 ? "each" : "sum";
    const Result result =
        solve("capacity", risky_instance(seed, 4, 2), quickly({{"protection", "reroute"}, {"directions", directions}}));
    std::vector<double> capacities;
    for (const capacity::Purchase& purchase : result.plan_as<capacity::Plan>()->purchases)
      capacities.push_back(purchase.added);
    PathOracle oracle(result.instance->network(), capacities, directions == "each");
    check_recovery(result, [&](Outage outage) { return oracle.losses(result.instance->demands(), outage); }, false);
  }
}

TEST_CASE("layout: a pair of routers is up while lightpaths connect it") {
  for (std::uint64_t seed = 0; seed < seed_count(3); ++seed) {
    CAPTURE(seed);
    const std::vector routers{NodeId(0), NodeId(1), NodeId(3)};
    const Instance instance =
        risky_instance(seed, 5, 2)
            .with_logical_links(
                {{routers[0], routers[1]}, {routers[0], routers[2]}, {routers[seed % 2], routers[2 - (seed + 1) % 2]}});
    const Result result = solve("layout", instance, quickly({{"protection", "optional"}}));
    const std::vector<Lightpath>& lightpaths = result.plan_as<layout::Plan>()->lightpaths;
    const Network logical = lightpath_network(instance.network(), lightpaths);
    check_recovery(result, [&](Outage outage) {
      const auto parts = [&](std::size_t first, std::size_t second) {
        return whole_paths(logical, routers[first], routers[second], dark_lightpaths(lightpaths, outage)).empty() ? 1.0
                                                                                                                  : 0.0;
      };
      return std::vector{parts(0, 1), parts(0, 2), parts(1, 2)};
    });
  }
}

TEST_CASE("design: the surviving traffic is routed over the lightpaths that are left") {
  for (std::uint64_t seed = 0; seed < seed_count(2); ++seed) {
    CAPTURE(seed);
    const Instance instance = risky_instance(seed, 4, 2);
    const Result result = solve("design", instance, quickly({{"lightpath-capacity", "3"}, {"max-parallel", "3"}}));
    const std::vector<Lightpath>& lightpaths = result.plan_as<design::Plan>()->lightpaths;
    PathOracle oracle(lightpath_network(instance.network(), lightpaths), std::vector(lightpaths.size(), 3.0), false);
    std::vector<Demand> halves = duplex_demands(instance.network(), instance.demands());
    for (Demand& demand : halves) demand.volume /= 2;
    check_recovery(
        result, [&](Outage outage) { return oracle.losses(halves, dark_lightpaths(lightpaths, outage)); }, false);
  }
}

/// When a part arrives; infinite if it does not.
double arrival_of(const Network& network, const coded::Part& part, Outage outage) {
  double arrival = 0;
  for (const coded::Segment& segment : part) {
    double fastest = infinity;
    for (const Path& path : segment) {
      double delay = is_whole(path, outage) ? 0 : infinity;
      for (const LinkId link : path) delay += *network[link].delay;
      fastest = std::min(fastest, delay);
    }
    arrival += fastest;
  }
  return arrival;
}

TEST_CASE("diversity and delay: two parts must arrive, and in time") {
  for (std::uint64_t seed = 0; seed < seed_count(6); ++seed) {
    CAPTURE(seed);
    const Instance instance = risky_instance(seed, 5, 3);
    const double bound = seed % 2 == 0 ? infinity : 8;
    const Result result = seed % 2 == 0
                              ? solve("diversity", instance, {{"method", "srdc-i"}})
                              : solve("delay", instance, {{"method", "dd-dh"}, {"max-differential-delay", "8"}});
    if (!result.verified) continue;
    check_recovery(result, [&](Outage outage) {
      std::vector<double> lost;
      for (const coded::Route& route : result.plan_as<coded::Plan>()->routes) {
        std::vector<double> arrivals{infinity, infinity};
        for (const coded::Part& part : route.parts) arrivals.push_back(arrival_of(instance.network(), part, outage));
        std::ranges::sort(arrivals);
        const bool is_up = arrivals[1] < infinity && arrivals[1] - arrivals[0] <= bound;
        lost.push_back(is_up ? 0 : instance.demands()[lost.size()].volume);
      }
      return lost;
    });
  }
}

/// Whether the XOR of some whole streams is the demand alone.
bool is_decodable(const coding::Group& group, DemandId demand, Outage outage) {
  for (std::uint32_t chosen = 1; chosen < 1U << group.streams.size(); ++chosen) {
    std::uint32_t sum = 0;
    for (std::size_t index = 0; index < group.streams.size(); ++index) {
      if ((chosen >> index & 1U) == 0 || !is_whole(group.streams[index].links, outage)) continue;
      for (const DemandId carried : group.streams[index].carries) sum ^= 1U << carried;
    }
    if (sum == 1U << demand) return true;
  }
  return false;
}

TEST_CASE("coding: each group of a demand must decode it") {
  std::size_t coded_groups = 0;
  for (std::uint64_t seed = 0; seed < seed_count(5); ++seed) {
    CAPTURE(seed);
    const Result result = solve("coding", risky_instance(2 * seed, 4, 4), {{"method", "heuristic"}, {"threads", "1"}});
    const std::vector<coding::Group>& groups = result.plan_as<coding::Plan>()->groups;
    coded_groups += std::ranges::count_if(groups, [](const coding::Group& group) { return group.demands.size() > 1; });
    check_recovery(result, [&](Outage outage) {
      std::vector<double> lost(result.instance->demands().size());
      for (const coding::Group& group : groups) {
        for (const DemandId demand : group.demands)
          lost[demand] += is_decodable(group, demand, outage) ? 0 : group.volume;
      }
      return lost;
    });
  }
  CHECK(coded_groups > 0);
}

TEST_CASE("whenever time runs out, the intervals hold and the unplayed failures are counted") {
  const Result result = solve("spare", risky_instance(1, 4, 3), {{"method", "sr"}});
  const std::vector<double> exact = exact_availability(result.instance->network(), spare_oracle(result));
  const Assessor assessor(Registry::standard(), result, {{"depth", "20"}});
  class : public Clock {
   public:
    double now() override { return readings_left-- > 0 ? 0 : 100; }
    int readings_left = 0;
  } clock;
  const ScopedClock driven(clock);
  std::set<std::optional<bool>> verdicts;
  for (int readings = 5; readings < 200; readings += 1 + readings / 30) {
    clock.readings_left = readings;
    try {
      const Assessment found = assessor.run(*result.instance);
      check_holds(found, exact, false);
      CHECK(found.failures.size() + found.unplayed == 7);
      CHECK(found.survives().has_value() == (found.unplayed == 0));
      verdicts.insert(found.survives());
    } catch (const OutOfTime&) {
      CHECK(verdicts.empty());
    }
  }
  CHECK(verdicts.size() == 2);
}

}  // namespace
}  // namespace survopt::test
