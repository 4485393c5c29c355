#include <doctest/doctest.h>

#include "support/design_cases.hpp"
#include "survopt/heuristics/design/construction.hpp"
#include "survopt/heuristics/design/limits.hpp"
#include "survopt/heuristics/design/local_search.hpp"
#include "survopt/heuristics/design/route_menu.hpp"

namespace survopt::test {

TEST_CASE("design: the balancer's answers agree with the replay, and its metrics hold for plans that fit") {
  const Instance instance = shipped("six-node-traffic");
  const design::Task task(instance, {.topology_only = true});
  design::Balancer balancer(task);
  design::Routing routing;
  Random random(1);
  std::vector<design::Metric> metrics;
  std::vector<std::vector<double>> fitting;
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<double> lightpaths;
    design::Plan plan;
    for (const design::PairId pair : task.pairs()) {
      lightpaths.push_back(random.chance(0.72) ? 1 : 0);
      const auto [from, to] = task.ends(pair);
      if (lightpaths.back() > 0) plan.lightpaths.push_back({task.node(from), task.node(to)});
    }
    const design::Fit fit = balancer.balance(design::nominal, lightpaths, routing, 200, {});
    if (fit == design::Fit::undecided) continue;
    CHECK(design::replay(instance, task.options(), plan).passed() == (fit == design::Fit::fits));
    if (fit == design::Fit::fits) {
      fitting.push_back(lightpaths);
    } else {
      metrics.push_back(balancer.metric(balancer.pressure()));
      CHECK(metrics.back().shortfall(lightpaths) > 0);
    }
  }
  CHECK(fitting.size() > 10);
  CHECK(metrics.size() > 10);
  for (const design::Metric& metric : metrics) {
    for (const std::vector<double>& lightpaths : fitting) CHECK(metric.shortfall(lightpaths) < 1e-7);
  }
}

TEST_CASE("design: a menu holds a replacement for every route that costs less than its rest") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const DesignCase given = small_design_case(seed, 3);
    const design::Task task(given.instance, given.options);
    for (const design::PairId pair : task.pairs()) {
      const design::RouteMenu menu = design::route_menu(task, pair, 1 + seed % 7);
      const auto [from, to] = task.ends(pair);
      for (const Lightpath& lightpath : all_lightpaths(task.network(), task.node(from), task.node(to))) {
        const design::Route route = task.make_route(lightpath);
        const auto replaces = [&](const design::Route& listed) {
          if (task.limits_wavelengths()) return std::ranges::is_permutation(listed.paths, route.paths);
          return listed.cost <= route.cost && std::ranges::includes(route.lost_in, listed.lost_in);
        };
        CHECK((route.cost >= menu.rest_cost || std::ranges::any_of(menu.routes, replaces)));
      }
    }
  }
}

TEST_CASE("design: the local search improves the construction, and both pass the replay") {
  const Instance usnet = shipped("usnet");
  Random random(3);
  const Instance instance = usnet.with_demands(random_demands(random, usnet.network(), 30, {0.2, 0.5, 1.4}));
  const design::Task task(instance, {.failures = {.nodes = true}, .max_parallel = 2});
  design::Draft draft(task);
  REQUIRE(design::complete(draft, random, {}));
  const Verdict built = design::replay(instance, task.options(), task.make_plan(draft.routes()));
  CHECK(built.fault == "");

  design::Plan best;
  design::LocalSearch(draft, random).run({.moves = 1000}, {}, [&](const design::Plan& plan) { best = plan; });
  const Verdict improved = design::replay(instance, task.options(), best);
  CHECK(improved.fault == "");
  CHECK(improved.cost < built.cost);
  CHECK(improved.cost >= design::distance_bound(task));
}

}  // namespace survopt::test
