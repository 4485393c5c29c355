#include <doctest/doctest.h>

#include <tuple>

#include "support/coded_routes.hpp"
#include "support/optima.hpp"
#include "support/program.hpp"
#include "survopt/drivers/pipeline/per_demand.hpp"
#include "survopt/formulations/delay/ilp.hpp"
#include "survopt/formulations/delay/node_ilp.hpp"
#include "survopt/heuristics/delay/slow_cut.hpp"
#include "survopt/heuristics/delay/twins.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/solve.hpp"

namespace survopt::test {
namespace {

OptionMap bounds_as_options(const delay::Options& bounds, const std::string& method) {
  OptionMap options{{"method", method}};
  if (bounds.max_delay < infinity) options["max-delay"] = format_number(bounds.max_delay);
  if (bounds.max_differential < infinity) options["max-differential-delay"] = format_number(bounds.max_differential);
  return options;
}

/// Solves the model of `auto` with no start and no screening before it.
void check_bare_model(const Instance& instance, const delay::Options& bounds, double optimum) {
  const delay::Task task(instance, bounds);
  const Demand& demand = instance.demands().front();
  coded::RouteSearch search(
      {}, [&](const coded::Parts& parts) { return delay::replay_route(instance.network(), bounds, demand, parts); });
  delay::NodeIlp ilp({task, demand, delay::IslandGraph::Arcs::all, {}});
  search.solve(ilp);
  CHECK(search.record().failure == "");
  CHECK(to_string(search.status()) == (optimum == infinity ? "infeasible" : "optimal"));
  if (optimum < infinity) CHECK(search.objective() == doctest::Approx(optimum));
}

/// The optimum of the exported model, which has none of the rows that the replay adds.
double exported_optimum(const Instance& instance, const delay::Options& bounds) {
  const Job job(Registry::standard(), "delay", bounds_as_options(bounds, "ilp"));
  return solvers::solve(solvers::cbc(), job.problem().export_model(instance, job.options(), 0).model.program())
      .objective;
}

/// From s to t at unit costs, on links given as "from to delay".
Instance timed_links(const std::string& links) {
  std::string text = "demands: [{from: s, to: t, volume: 2}]\nlinks:\n";
  for (const std::string& link : split(links, ',')) {
    const std::vector<std::string> words = split(link, ' ');
    text += "  - {from: " + words[0] + ", to: " + words[1] + ", delay: " + words[2] + "}\n";
  }
  return instance_of(text);
}

TEST_CASE("delay: all methods agree with enumeration") {
  int served = 0;
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 5, 1 + random.below(4), {0, 1, 1, 2, 2.5}, seed % 5 == 0);
    const Instance instance = with_links_changed(network, {NodeId(0), NodeId(1 + random.below(4)), 2}, [&](Link& link) {
      link.delay = random.uniform(1, 9);
      if (seed % 4 == 0) link.capacity = random.chance(0.1) ? 1 : random.chance(0.7) ? 2 : 3;
    });
    delay::Options bounds;
    if (seed % 3 != 0) bounds.max_delay = static_cast<double>(10 + random.below(14));
    if (seed % 3 != 1) bounds.max_differential = static_cast<double>(2 + random.below(8));
    const double optimum = enumerated_delay_optimum(instance, bounds);
    ++(optimum < infinity ? served : infeasible);
    for (const std::string method : {"auto", "dd-ch", "dd-dh"}) {
      check_against_optimum(solve("delay", instance, bounds_as_options(bounds, method)), optimum, method == "auto");
    }
    if (seed >= 40 || network.links().size() > 6) continue;
    check_bare_model(instance, bounds, optimum);
    OptionMap options = bounds_as_options(bounds, "ilp");
    check_against_optimum(solve("delay", instance, options), optimum, true);
    options["relax"] = "true";
    check_against_optimum(solve("delay", instance, options), optimum, false);
  }
  CHECK(served > 60);
  CHECK(infeasible > 30);
}

TEST_CASE("delay: the islands are those of the definition") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance =
        with_links_changed(random_network(random, 6, 4, {0, 0.5, 1}, seed % 2 == 0), {NodeId(0), NodeId(1), 2},
                           [&](Link& link) { link.delay = random.uniform(1, 9); });
    const Network& network = instance.network();
    const auto table = delay::Task(instance, {}).islands(instance.demands().front());
    CHECK(table->from(NodeId(2)).size() == 5);
    for (const delay::Arc& island : table->from(NodeId(2))) {
      const coded::Part expected = defined_island(network, island.from, island.to);
      CHECK(island.cost == doctest::Approx(coded::length(network, {expected})));
      CHECK(island.delay == doctest::Approx(part_delays(network, expected).first));
      CHECK(island.delay + island.increase == doctest::Approx(part_delays(network, expected).second));
    }
  }
}

TEST_CASE("delay: links without cost and delay leave the islands sound") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance =
        with_links_changed(random_network(random, 9, 8, {0, 0, 0, 1}, seed % 2 == 0), {NodeId(0), NodeId(1), 2},
                           [&](Link& link) { link.delay = link.cost; });
    const auto table = delay::Task(instance, {}).islands(instance.demands().front());
    for (const delay::Arc& island : table->from(NodeId(0))) {
      for (const auto& path : {island.fast, island.slow}) {
        CHECK(!path_fault(instance.network(), island.from, island.to, Path(path.begin(), path.end())));
      }
    }
  }
}

// With disjointness by arc the printed model gives 18 here, and with arcs out of the target 17.
TEST_CASE("delay: parts share no link in opposite directions, and none loops through the target") {
  const Instance instance = timed_links("t c 8,t s 5,c a 3,c s 3,c b 8,a b 9,b s 8");
  const delay::Options bounds{.max_differential = 3};
  CHECK(exported_optimum(instance, bounds) == doctest::Approx(20));
  check_against_optimum(solve("delay", instance, bounds_as_options(bounds, "auto")), 20, true);
}

TEST_CASE("delay: an island's increase need not be whole") {
  const Instance instance = timed_links("s t 1,s t 1.5");
  for (const delay::Options bounds : {delay::Options{.max_delay = 1.5}, delay::Options{.max_differential = 0.5}}) {
    CHECK(exported_optimum(instance, bounds) == doctest::Approx(4));
  }
}

TEST_CASE("delay: a route that only the model accepts, as one cut slows two of its islands, is cut off") {
  const Instance instance = timed_links("s a 2,a t 9,t b 2,b c 7,c s 6,t b 5,t s 1,a s 4");
  const delay::Options bounds{.max_differential = 4};
  CHECK(enumerated_delay_optimum(instance, bounds, false) == 13);
  CHECK(enumerated_delay_optimum(instance, bounds) == infinity);
  check_against_optimum(solve("delay", instance, bounds_as_options(bounds, "auto")), infinity, true);
  check_bare_model(instance, bounds, infinity);
}

TEST_CASE("delay: a slow cut is found where a third part needs an island slower than the bound") {
  const Instance ring = timed_links("s a 1,a t 1,s b 4,b t 4");
  const auto slow_cut = [&](double differential) {
    const delay::Task task(ring, {.max_differential = differential});
    return delay::find_slow_cut({task, ring.demands().front(), delay::IslandGraph::Arcs::all, {}});
  };
  // The islands out of s have increases of 8 to a, 6 to t and 2 to b, and those into t mirror them.
  CHECK(!slow_cut(2));
  const std::optional<delay::SlowCut> cut = slow_cut(1.5);
  CHECK((cut ? cut->increase : 0) == 2);
}

TEST_CASE("delay: the search agrees with enumeration across slow cuts") {
  int served = 0;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 5, 2, {1, 2});
    const Instance instance = with_links_changed(network, {NodeId(0), NodeId(1 + random.below(4)), 2},
                                                 [&](Link& link) { link.delay = random.uniform(1, 9); });
    const delay::Task task(instance, {.max_differential = static_cast<double>(2 + random.below(8))});
    if (!delay::find_slow_cut({task, instance.demands().front(), delay::IslandGraph::Arcs::usable, {}})) continue;
    const double optimum = enumerated_delay_optimum(instance, task.options());
    served += optimum < infinity ? 1 : 0;
    check_against_optimum(solve("delay", instance, bounds_as_options(task.options(), "auto")), optimum, true);
  }
  CHECK(served >= 5);
}

TEST_CASE("delay: demands between the same ends get the answers that each gets alone") {
  int turned = 0;
  int kept_apart_by_ties = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const NodeId one(0);
    const NodeId other(1 + random.below(6));
    // Whole delays make ties, which the two directions may break differently.
    const Network network =
        with_links_changed(random_network(random, 7, 5, {1}, seed % 7 == 0), {one, other, 2}, [&](Link& link) {
          link.delay = seed % 2 == 0 ? random.uniform(1, 4) : static_cast<double>(1 + random.below(2));
          if (seed % 3 == 0) link.capacity = static_cast<double>(2 + random.below(3));
        }).network();
    const Instance together("together", network,
                            {{one, other, 0}, {one, other, 1}, {other, one, 2}, {one, other, 2}, {other, one, 3}});
    const delay::Options bounds{.max_differential = 1.5};
    const std::vector<std::size_t> twins = delay::find_twins({together, bounds}, 1, {});
    CHECK(std::ranges::count(twins, 0) == 1);
    if (!network.directed()) ++(twins[3] == twins[2] ? turned : kept_apart_by_ties);

    const Result all = solve("delay", together, bounds_as_options(bounds, "auto"));
    for (std::size_t index = 1; index < twins.size(); ++index) {
      const Result alone =
          solve("delay", {"alone", network, {together.demands()[index]}}, bounds_as_options(bounds, "auto"));
      const coded::Route& route = all.plan_as<coded::Plan>()->routes[index];
      CHECK(route.status == alone.status);
      if (alone.objective) CHECK(route.bound == doctest::Approx(*alone.objective));
    }
  }
  CHECK(turned > 20);
  CHECK(kept_apart_by_ties > 3);
}

TEST_CASE("delay: under a QoS bound, the search for twins does not work out all islands of a large network") {
  const auto turns_on_ring = [](std::size_t nodes) {
    std::string text = "links:\n";
    std::string demands = "demands:\n  - {from: n1, to: n0}\n";
    for (std::size_t node = 0; node < nodes; ++node) {
      const std::string ends = "  - {from: n" + std::to_string(node) + ", to: n" + std::to_string((node + 1) % nodes);
      text += ends + ", delay: 1}\n";
      demands += ends + "}\n";
    }
    const Instance ring = instance_of(text + demands, Traffic::pairs);
    return delay::find_twins({ring, {.max_delay = 7}}, 1, {})[1] == 0;
  };
  CHECK(turns_on_ring(21));
  CHECK_FALSE(turns_on_ring(201));
}

TEST_CASE("delay: a route is a start for both models") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance("random", random_network(random, 8, 6), {{NodeId(0), NodeId(4), 2}});
    const delay::Task task(instance, {.max_delay = 40, .max_differential = 9});
    const Result result = solve("delay", instance, bounds_as_options(task.options(), "auto"));
    if (!result.verified) continue;
    const delay::IslandGraph graph(task, instance.demands().front(), delay::IslandGraph::Arcs::all, {});
    delay::Ilp by_arc(graph);
    delay::NodeIlp by_node(graph);
    for (delay::PathModel* ilp : std::array<delay::PathModel*, 2>{&by_arc, &by_node}) {
      milp::Model model;
      ilp->build(model);
      milp::Point point = model.zero_point();
      REQUIRE(ilp->encode(result.plan_as<coded::Plan>()->routes.front().parts, point));
      CHECK(model.check(point).value_or("") == "");
      CHECK(model.objective(point) == doctest::Approx(*result.objective));
    }
  }
}

TEST_CASE("delay: routes report their delays, and blocked demands their reason") {
  const Instance ring = timed_links("s t 2,s a 3,a t 4");
  const std::string json = solve("delay", timed_links("s t 1,s t 2,s t 4"), {{"max-delay", "4"}}).json();
  CHECK(contains(json, R"("delay": 4, "differential_delay": 1})"));
  CHECK(contains(json, R"("differential_delay": 3, "delay_cut": null, "differential_delay_cut": "L2")"));
  const Result late = solve("delay", ring, {{"max-delay", "6"}});
  CHECK(late.status == Status::infeasible);
  CHECK(contains(late.summary(), "100.00% (1 proven infeasible, 0 undecided)"));
  CHECK(contains(late.summary(), "after a cut of link 'L1' (s - t), the fastest path takes 7 ms"));
}

TEST_CASE("delay: a bound and the links' delays are required") {
  CHECK(contains(input_error([] { solve("delay", timed_links("s t 1,s t 1")); }), "needs --max-delay"));
  const Instance untimed = instance_of("links: [{from: a, to: b, delay: 1}, {id: dark, from: a, to: b}]");
  CHECK(contains(input_error([&] { solve("delay", untimed, {{"max-delay", "9"}}); }), "'dark' (a - b)"));
}

}  // namespace
}  // namespace survopt::test
