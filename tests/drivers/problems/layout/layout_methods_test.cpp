#include <doctest/doctest.h>

#include "support/layouts.hpp"
#include "support/program.hpp"
#include "survopt/drivers/problems/layout/automatic.hpp"
#include "survopt/drivers/registry/generator.hpp"
#include "survopt/formulations/layout/cutset.hpp"
#include "survopt/formulations/layout/flow.hpp"
#include "survopt/formulations/layout/reduced_model.hpp"
#include "survopt/heuristics/layout/obstacles.hpp"
#include "survopt/heuristics/layout/repair.hpp"

namespace survopt::test {
namespace {

Instance drawn(const std::string& kind, const OptionMap& options) {
  return generate_instance(kind, OptionValues(generator_options(), options));
}

Result solve_case(const LayoutCase& example, OptionMap options) {
  options.insert(example.job.begin(), example.job.end());
  return solve("layout", example.instance, options);
}

void check_optimum(const Result& result, double optimum) {
  CHECK(result.record.failure == "");
  REQUIRE(result.status == (optimum == infinity ? Status::infeasible : Status::optimal));
  if (optimum < infinity) CHECK(*result.objective == doctest::Approx(optimum));
}

/// Why `auto` says that the instance has no layout.
std::string infeasible_because(const std::string& text, const OptionMap& options = {}) {
  const Result result = solve("layout", instance_of(text), options);
  CHECK(result.status == Status::infeasible);
  return result.reason;
}

TEST_CASE("auto and the heuristic agree with enumeration of layouts") {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const LayoutCase example = random_layout_case(seed, 3 + seed % 3, 2);
    const double optimum = cheapest_layout(example);
    feasible += optimum < infinity ? 1 : 0;
    check_optimum(solve_case(example, {}), optimum);
    const Result heuristic = solve_case(example, {{"method", "heuristic"}});
    CHECK(heuristic.status != Status::infeasible);
    CHECK(heuristic.objective.value_or(infinity) >= optimum - 1e-9);
    CHECK(heuristic.bound.value_or(0) <= optimum + 1e-9);
  }
  CHECK(feasible > 80);
  CHECK(feasible < 180);
}

TEST_CASE("the thesis's models agree with enumeration of layouts") {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    const LayoutCase example = random_layout_case(seed, 3 + seed % 3, 2);
    const double optimum = cheapest_layout(example);
    for (const std::string method : {"cutset", "lazy-cutset", "flow"}) {
      CAPTURE(method);
      check_optimum(solve_case(example, {{"method", method}, {"no-warm-start", "true"}}), optimum);
    }
    CHECK(solve_case(example, {{"method", "single-node-cuts"}}).bound.value_or(0) <= optimum + 1e-9);
  }
}

// The heuristic settles most small cases, so the model gets a poor layout, or none, and a bound stopped early.
TEST_CASE("the reduced layout model keeps the optimum, whatever the bound and the layout in hand") {
  int solved = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const LayoutCase example = random_layout_case(seed, 5, 2);
    const layout::Task task(example.instance, example.options);
    if (layout::find_obstacle(task, {})) continue;
    const auto search = layout::side_search(task, {}, {});
    layout::Repair repair(task, seed);
    if (seed % 3 != 0 && repair.mend(task.shortest(), {}, {})) search->offer(task.make_plan(repair.routes()));
    layout::Lagrangian lagrangian(task);
    for (std::uint64_t step = 0; step < seed % 7; ++step) lagrangian.step(search->objective(), {});
    layout::PartitionPool pool(task);
    layout::ReducedModel model(task, lagrangian, pool, search->best().get(), search->cutoff(), {});
    search->solve(model);
    const double optimum = cheapest_layout(example);
    CHECK(search->record().failure == "");
    REQUIRE(search->status() == (optimum == infinity ? Status::infeasible : Status::optimal));
    if (optimum < infinity) CHECK(search->objective() == doctest::Approx(optimum));
    ++solved;
  }
  CHECK(solved > 70);
}

TEST_CASE("every layout model holds the heuristic's layout as a start") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const LayoutCase example = random_layout_case(seed, 6, 4);
    const Result result = solve_case(example, {{"method", "heuristic"}});
    if (!result.verified) continue;
    const layout::Task task(example.instance, example.options);
    const auto check = [&](layout::RoutedModel&& builder) {
      milp::Model model;
      builder.build(model);
      milp::Point point = model.zero_point();
      REQUIRE(builder.encode(*result.plan_as<layout::Plan>(), point));
      CHECK(model.check(point).value_or("") == "");
      CHECK(model.objective(point) == doctest::Approx(*result.objective));
    };
    check(layout::Cutset(task));
    check(layout::SingleNodeCuts(task));
    check(layout::Flow(task));
  }
}

TEST_CASE("lazy-cutset has the LP bound of cutset") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const LayoutCase example = random_layout_case(seed, 6, 4);
    const auto bound_of = [&](const std::string& method) {
      return solve_case(example, {{"method", method}, {"relax", "true"}}).bound.value_or(-1);
    };
    CHECK(bound_of("lazy-cutset") == doctest::Approx(bound_of("cutset")));
  }
}

TEST_CASE("the layout models have the sizes that the thesis counts") {
  const Instance instance = drawn("sparse-planar", {{"nodes", "12"}, {"degree", "2.5"}, {"logical-links", "12"}});
  const layout::Task task(instance, {});
  const auto size_of = [](ModelBuilder&& builder) {
    milp::Model model;
    builder.build(model);
    return std::tuple(model.size().columns, model.size().integers, model.size().rows);
  };
  CHECK(size_of(layout::Cutset(task)) == std::tuple(360U, 360U, 144U + 30'705U));
  CHECK(size_of(layout::Flow(task)) == std::tuple(720U, 360U, 144U + 360U + 180U));
  CHECK(size_of(layout::SingleNodeCuts(task)) == std::tuple(360U, 360U, 144U + 180U));
}

TEST_CASE("single-node-cuts gives a bound, and no layout that does not survive") {
  // Both links between the two logical triangles would take the cheap fibre.
  const Instance instance = instance_of(R"(
links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: d, to: e}, {from: e, to: f}, {from: f, to: d},
        {from: c, to: d}, {from: a, to: f, cost: 50}]
logical_links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: d, to: e}, {from: e, to: f},
                {from: f, to: d}, {from: c, to: d}, {from: a, to: f}])");
  const Result relaxed = solve("layout", instance, {{"method", "single-node-cuts"}, {"no-warm-start", "true"}});
  CHECK(relaxed.status == Status::bound);
  CHECK(relaxed.bound == 10);
  check_optimum(solve("layout", instance), 57);
}

TEST_CASE("an instance without a layout is explained") {
  const std::string hint = "--protection optional would mend it";
  const std::string fibres = "links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: a}]\n";
  const std::string chain = "logical_links: [{from: a, to: b}, {from: b, to: c}]";
  CHECK(infeasible_because(fibres + chain).ends_with("is a bridge: any cut on its path splits the routers; " + hint));
  CHECK(infeasible_because(fibres + chain, {{"failures", "nodes"}}) ==
        "the logical topology falls apart when router b fails");
  CHECK(
      infeasible_because(fibres + "logical_links: [{from: a, to: b}, {from: c, to: d}]").ends_with("routers a and c"));
  CHECK(infeasible_because("links: [{from: a, to: b}, {from: b, to: c}, {from: b, to: c}]\n" + chain) ==
        "link L1 is a bridge: no other fibre joins routers a and b");

  const std::string crossed =
      fibres + "logical_links: [{from: a, to: c}, {from: c, to: b}, {from: b, to: d}, {from: d, to: a}]";
  for (const std::string method : {"auto", "flow"}) {
    const std::string reason = infeasible_because(crossed, {{"method", method}});
    CHECK(contains(reason, "off from the other routers"));
    CHECK(reason.ends_with(hint));
  }
  CHECK(solve("layout", instance_of(crossed), {{"method", "heuristic"}}).status == Status::unknown);

  const std::string scarce = infeasible_because(R"(
links: [{from: a, to: b, capacity: 1}, {from: a, to: b, capacity: 1}]
logical_links: [{from: a, to: b}, {from: a, to: b}, {from: a, to: b}])");
  CHECK(scarce.ends_with("without the wavelength limits there is a layout"));
}

TEST_CASE("protection is no remedy across a bridge that never fails") {
  const std::string spur = R"(
links: [{from: a, to: b}, {id: north, from: b, to: c}, {id: south, from: b, to: c}]
srlgs: [{id: one, links: [north]}, {id: two, links: [south]}]
logical_links: [{from: a, to: c}])";
  CHECK(!contains(infeasible_because(spur, {{"failures", "srlgs"}}), "--protection"));
  CHECK(solve("layout", instance_of(spur), {{"failures", "srlgs"}, {"protection", "optional"}}).status ==
        Status::infeasible);
}

TEST_CASE("layout refuses what it cannot take") {
  const auto refusal = [](const Instance& instance, const OptionMap& options = {}) {
    return input_error([&] { solve("layout", instance, options); });
  };
  CHECK(contains(refusal(shipped("nsfnet")), "--logical FILE"));
  CHECK(contains(refusal(instance_of("{directed: true, links: [{from: a, to: b}], logical_links: [{from: a, to: b}]}")),
                 "duplex"));
  CHECK(contains(refusal(drawn("random", {{"nodes", "70"}}), {{"method", "cutset"}}), "lazy-cutset"));
}

TEST_CASE("protection everywhere is a layout of a ring, which the repair then makes cheaper") {
  const Instance instance = drawn("ring", {{"nodes", "20"}, {"logical-links", "40"}});
  const layout::Task task(instance, {.may_protect = true});
  const auto replayed = [&](const layout::Routes& routes) {
    return layout::replay(instance, task.options(), task.make_plan(routes));
  };
  const layout::Routes routes = layout::protected_routes(task, {});
  CHECK(replayed(routes).cost == 20 * 40);
  layout::Repair repair(task, 1);
  REQUIRE(repair.mend(routes, {.rounds = 0}, {}));
  repair.shorten({});
  CHECK(replayed(repair.routes()).passed());
  CHECK(replayed(repair.routes()).cost < 20 * 40);
}

TEST_CASE("a large random network is laid out without a solver") {
  const Result result = solve("layout", drawn("random", {{"nodes", "300"}}), {{"time-limit", "1000"}});
  CHECK(result.status == Status::optimal);
  CHECK(result.record.models_solved == 0);
}

TEST_CASE("a saved layout passes verify under its own options") {
  const Folder folder;
  const std::string instance = source_file("instances/ring-ip.yaml");
  CHECK(run_survopt({"solve", "layout", instance}).code == 3);
  REQUIRE(
      run_survopt({"solve", "layout", instance, "--protection", "optional", "--json", folder.path("plan.json")}).code ==
      0);
  CHECK(run_survopt({"verify", instance, folder.path("plan.json")}).code == 0);
  std::string edited = folder.read("plan.json");
  edited.replace(edited.find("optional"), std::string("optional").size(), "none");
  CHECK(run_survopt({"verify", instance, folder.write("edited.json", edited)}).code == 1);
}

}  // namespace
}  // namespace survopt::test
