#include "survopt/models/plans/design.hpp"

#include <doctest/doctest.h>

#include "support/design_cases.hpp"
#include "support/program.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/plans/design_flow.hpp"

namespace survopt::test {
namespace {

Instance design_triangle() {
  return instance_of(R"(
nodes: [a, b, c, d]
links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a, capacity: 1}, {from: c, to: d}]
demands: [{from: a, to: b, volume: 1.2}, {from: c, to: b, volume: 0.4, surviving: 0.1}]
)");
}

Lightpath design_lightpath(int from, int to, const std::vector<std::vector<int>>& paths) {
  Lightpath lightpath{NodeId(from), NodeId(to)};
  for (const std::vector<int>& links : paths) {
    Path& path = lightpath.paths.emplace_back();
    for (const int link : links) path.emplace_back(link);
  }
  return lightpath;
}

design::Plan design_ring() {
  return {{design_lightpath(0, 1, {{0}}), design_lightpath(1, 2, {{1}}), design_lightpath(2, 0, {{2}})}};
}

}  // namespace

TEST_CASE("design replay: a sound plan passes, with its cost and loads") {
  const Verdict verdict = design::replay(design_triangle(), {}, design_ring());
  CHECK(verdict.fault == "");
  CHECK(verdict.cost == 3);
  const design::Loads loads = design::loads(design_triangle(), {}, design_ring());
  CHECK(loads.least);
  CHECK(loads.nominal == doctest::Approx(0.8));
  CHECK(loads.after_failure == doctest::Approx(0.7));
  CHECK(loads.worst_failure == "link L1");
}

TEST_CASE("design replay: each kind of damage is named") {
  design::Plan plan = design_ring();
  design::Options options;
  std::string expected;
  SUBCASE("too little capacity") {
    options.lightpath_capacity = 0.79;
    expected = "the nominal traffic does not fit: the best routing loads";
  }
  SUBCASE("too much surviving traffic") {
    options.surviving_fraction = 0.8;
    expected = "after the failure of link L1, the surviving traffic does not fit";
  }
  SUBCASE("two lightpaths on one fibre") {
    plan.lightpaths[2] = design_lightpath(2, 0, {{1, 0}});
    expected = "no lightpaths connect a - b";
  }
  SUBCASE("parallel lightpaths") {
    plan.lightpaths.push_back(design_lightpath(1, 0, {{0}}));
    expected = "--max-parallel 1";
  }
  SUBCASE("an end without a router") {
    plan.lightpaths.push_back(design_lightpath(2, 3, {{3}}));
    expected = "no router";
  }
  SUBCASE("an end that is no node") {
    plan.lightpaths[0].to = NodeId(9);
    expected = "does not join two nodes";
  }
  SUBCASE("too many wavelengths") {
    plan.lightpaths[0] = design_lightpath(0, 1, {{0}, {2, 1}});
    expected = "above its capacity";
  }
  SUBCASE("paths in a bare topology") {
    options.topology_only = true;
    expected = "gives no paths";
  }
  SUBCASE("no lightpaths") {
    plan = {};
    expected = "no lightpaths connect";
  }
  const std::string fault = design::replay(design_triangle(), options, plan).fault;
  CHECK_MESSAGE(contains(fault, expected), fault);
}

TEST_CASE("design replay: a plan that fills a cut exactly passes, and no answer is made up when time is out") {
  CHECK(design::replay(design_triangle(), {.lightpath_capacity = 0.8}, design_ring()).passed());
  CHECK_THROWS_AS(design::replay(design_triangle(), {}, design_ring(), Deadline::after(0)), OutOfTime);
}

TEST_CASE("design replay: it sees an overload that no cut shows") {
  // In the complete bipartite graph on 2 + 3 nodes, four unit demands of two hops each need 8 of its 6 units.
  std::vector<design::Trunk> trunks;
  for (int hub = 0; hub < 2; ++hub) {
    for (int leaf = 2; leaf < 5; ++leaf) trunks.push_back({NodeId(hub), NodeId(leaf), 1});
  }
  const std::vector<Demand> demands{
      {NodeId(0), NodeId(1)}, {NodeId(2), NodeId(3)}, {NodeId(2), NodeId(4)}, {NodeId(3), NodeId(4)}};
  const design::PeakLoad peak = design::peak_load(5, trunks, demands, 1, {});
  CHECK(peak.least);
  CHECK(peak.reached == doctest::Approx(4.0 / 3));
}

TEST_CASE("design replay: it agrees with the cut condition on four routers") {
  int passed = 0;
  constexpr int cases = 120;
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    CAPTURE(seed);
    const DesignCase given = small_design_case(seed, 4);
    Random random(seed, 1);
    design::Plan plan;
    for (const Demand& demand : given.instance.demands()) {
      const std::vector<Lightpath> ways = all_lightpaths(given.instance.network(), demand.from, demand.to);
      if (random.chance(0.95)) plan.lightpaths.push_back(ways[random.below(ways.size())]);
    }
    const bool is_sound = check_lightpaths(given.instance.network(), plan.lightpaths).passed() &&
                          meets_cut_condition(given, plan.lightpaths);
    CHECK(design::replay(given.instance, given.options, plan).passed() == is_sound);
    passed += is_sound ? 1 : 0;
  }
  CHECK(passed > 5);
  CHECK(passed < cases - 5);
}

}  // namespace survopt::test
