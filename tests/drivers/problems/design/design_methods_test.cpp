#include <doctest/doctest.h>

#include "support/design_cases.hpp"
#include "support/program.hpp"
#include "survopt/drivers/pipeline/branch_and_cut.hpp"
#include "survopt/drivers/problems/design/methods.hpp"
#include "survopt/formulations/design/route_model.hpp"

namespace survopt::test {
namespace {

Search<design::Plan> design_search(const design::Task& task, const Context& context = {}) {
  return {context, [&](const design::Plan& plan) { return design::replay(task.instance(), task.options(), plan); },
          task.cost_step()};
}

void check_design_optimum(const Result& result, double optimum) {
  CHECK(result.record.failure == "");
  CHECK(result.status == (optimum < infinity ? Status::optimal : Status::infeasible));
  if (optimum < infinity) CHECK(result.objective.value_or(-1) == doctest::Approx(optimum));
}

/// CBC as a solver that solves each LP anew, as a command does.
class ForgetfulSolver : public solvers::Adapter {
 public:
  std::string name() const override { return "forgetful"; }
  std::string description() const override { return name(); }
  solvers::Capabilities capabilities() const override { return {}; }
  solvers::Answer solve(const milp::Program& program, const solvers::Request& request,
                        solvers::Reporter& reporter) const override {
    return solvers::cbc().solve(program, request, reporter);
  }
};

}  // namespace

TEST_CASE("design: auto finds the optimum of brute force, and the heuristics stay on their side of it") {
  int feasible = 0;
  constexpr std::uint64_t cases = 60;
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    CAPTURE(seed);
    const DesignCase given = small_design_case(seed, seed < 52 ? 3 : 4);
    const double optimum = cheapest_design(given);
    feasible += optimum < infinity ? 1 : 0;
    OptionMap words = given.words("auto");
    if (seed % 7 < 4) words["no-warm-start"] = "true";
    check_design_optimum(solve("design", given.instance, words), optimum);
    for (const char* method : {"heuristic", "two-stage"}) {
      const Result result = solve("design", given.instance, given.words(method));
      CHECK(result.objective.value_or(infinity) >= optimum - 1e-9);
      CHECK(result.bound.value_or(0) <= optimum + 1e-9);
      if (optimum < infinity) CHECK(result.status != Status::infeasible);
    }
  }
  CHECK(feasible > 20);
  CHECK(feasible < cases);
}

TEST_CASE("design: the one-stage model finds the optimum of brute force, with and without a start") {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const DesignCase given = small_design_case(seed, 3);
    OptionMap words = given.words("one-stage");
    if (seed % 3 != 1) words["no-warm-start"] = "true";
    check_design_optimum(solve("design", given.instance, words), cheapest_design(given));
  }
}

TEST_CASE("design: menus of one route give a valid bound") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const DesignCase given = small_design_case(seed, 3);
    const design::Task task(given.instance, given.options);
    std::vector<design::RouteMenu> menus;
    for (const design::PairId pair : task.pairs()) menus.push_back(design::route_menu(task, pair, 1));
    design::RouteModel model(task, menus, false, solvers::cbc(), {});
    auto search = design_search(task);
    CHECK(BranchAndCut(model, search, [](const milp::Point&) { return Verdict::failed("no plan"); }, {}).run({}));
    const double optimum = cheapest_design(given);
    CHECK(search.bound() <= optimum + 1e-9);
    if (optimum < infinity) CHECK(search.status() != Status::infeasible);
  }
}

TEST_CASE("design: menus are widened until they reach the one route that survives") {
  std::vector<Link> links{{"apart", NodeId(0), NodeId(1), 10}};
  Srlg duct{"duct"};
  for (int fibre = 1; fibre <= 30; ++fibre) {
    links.push_back({std::to_string(fibre), NodeId(0), NodeId(1)});
    duct.links.emplace_back(fibre);
  }
  const Instance instance("ducted", Network({{"a"}, {"b"}}, links), {{NodeId(0), NodeId(1)}}, {duct});
  const Result result = solve("design", instance, {{"failures", "srlgs"}, {"no-warm-start", "true"}});
  check_design_optimum(result, 10);
  CHECK(result.record.models_solved > 1);
}

TEST_CASE("design: the thesis's matrix needs ten lightpaths") {
  const Instance instance = shipped("six-node-traffic");
  const Result result = solve("design", instance, {{"method", "topology"}});
  check_design_optimum(result, 10);
  for (const Lightpath& lightpath : result.plan_as<design::Plan>()->lightpaths) CHECK(lightpath.paths.empty());
  const Result relaxed = solve("design", instance, {{"method", "topology"}, {"relax", "true"}});
  CHECK(*relaxed.bound == doctest::Approx(8.01));
  const Result staged = solve("design", instance, {{"method", "two-stage"}});
  CHECK(staged.plan_as<design::Plan>()->lightpaths.size() == 10);
  CHECK(*staged.objective >= *solve("design", instance).objective);
}

TEST_CASE("design: a solver without warm LPs or duals proves the same optimum") {
  const Instance instance = shipped("six-node-traffic");
  const design::Task task(instance, {.failures = {.srlgs = true}});
  const ForgetfulSolver solver;
  auto search = design_search(task, {.solver = &solver, .warm_start = false});
  design::solve_exactly(task, search);
  CHECK(search.status() == Status::optimal);
  check_design_optimum(solve("design", instance, {{"failures", "links,srlgs"}}), search.objective());
}

TEST_CASE("design: traffic that cannot fit is explained") {
  const auto reason = [](const std::string& text, const OptionMap& options = {}) {
    const Result result = solve("design", instance_of(text), options);
    CHECK(result.status == Status::infeasible);
    return result.reason;
  };
  const std::string ring = "links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: c, to: d}]\n";
  const std::string heavy = reason(ring + "demands: [{from: a, to: b, volume: 30}, {from: b, to: c, volume: 10}]");
  CHECK(contains(heavy, "router 'b' has 40 of traffic"));
  CHECK(contains(heavy, "--lightpath-capacity (30 is enough)"));
  CHECK(contains(reason(ring + "demands: [{from: a, to: d}]"), "link L4, no fibres connect routers 'a' and 'd'"));
  CHECK(contains(reason(ring + "demands: [{from: a, to: b, volume: 2.5}, {from: c, to: d, volume: 2.5}]",
                        {{"method", "topology"}}),
                 "full mesh"));
  CHECK(contains(reason("links: [{from: a, to: b, capacity: 1}, {from: a, to: b, capacity: 1}]\n"
                        "demands: [{from: a, to: b, volume: 3}]",
                        {{"max-parallel", "5"}}),
                 "room for 2"));
}

TEST_CASE("design: unusual traffic") {
  const std::string ring = "links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: c, to: d}]\n";
  const auto check = [&](const std::string& demands, const OptionMap& options, double optimum) {
    CAPTURE(demands);
    check_design_optimum(solve("design", instance_of(ring + "demands: " + demands), options), optimum);
  };
  check("[{from: a, to: b, volume: 0}]", {}, 0);
  check("[{from: a, to: b, volume: 1e-12}]", {}, 3);
  check("[{from: a, to: b}, {from: b, to: a}]", {}, 3);
  check("[{from: a, to: d, surviving: 0}]", {}, 2);
  check("[{from: a, to: b, volume: 40}]", {{"lightpath-capacity", "10"}, {"max-parallel", "4"}}, 6);
}

TEST_CASE("design: what cannot be honoured is refused") {
  const Instance directed = instance_of("directed: true\nlinks: [{from: a, to: b}]\ndemands: [{from: a, to: b}]");
  CHECK(contains(input_error([&] { solve("design", directed); }), "duplex"));
  const OptionMap options{{"method", "topology"}, {"failures", "links"}};
  CHECK(contains(input_error([&] { solve("design", shipped("six-node-traffic"), options); }), "--failures"));
}

TEST_CASE("design: saved plans pass verify, and the summary gives the loads") {
  const Folder folder;
  const std::string instance = source_file("instances/six-node-traffic.yaml");
  const std::string saved = folder.path("plan.json");
  for (const char* method : {"topology", "auto"}) {
    const Output solved = run_survopt({"solve", "design", instance, "--method", method, "--json", saved});
    CHECK(contains(solved.out, "worst load"));
    CHECK(run_survopt({"verify", instance, saved}).code == 0);
    CHECK(run_survopt({"verify", instance, saved, "--lightpath-capacity", "0.5"}).code == 1);
  }
}

}  // namespace survopt::test
