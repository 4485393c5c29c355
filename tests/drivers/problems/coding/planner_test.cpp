#include "survopt/drivers/problems/coding/planner.hpp"

#include <doctest/doctest.h>

#include <bit>
#include <cstdio>
#include <set>

#include "support/coding_cases.hpp"
#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/base/clock.hpp"

namespace survopt::test {
namespace {

void check_coding_optimum(const Instance& instance, const OptionMap& options, double optimum) {
  const Result result = solve("coding", instance, options);
  CAPTURE(result.method);
  CHECK(result.record.failure == "");
  CHECK(result.status == Status::optimal);
  CHECK(result.objective.value_or(-1) == doctest::Approx(optimum));
}

struct HandSetClock : Clock {
  double now() override { return seconds; }
  std::atomic<double> seconds = 0;
};

/// CBC, except for a partition of three demands in the first 50 seconds. There it prints a line, finds no selection,
/// and claims that none saves more than a quarter of what a pair does.
class EarlyDoubter : public solvers::Adapter {
 public:
  static constexpr const char* line = "in doubt";

  std::string name() const override { return "doubter"; }
  std::string description() const override { return ""; }
  solvers::Capabilities capabilities() const override { return {}; }
  solvers::Answer solve(const milp::Program& program, const solvers::Request& request,
                        solvers::Reporter& reporter) const override {
    if (program.columns() != 3 || clock_seconds() > 50) return solvers::cbc().solve(program, request, reporter);
    std::puts(line);
    std::fflush(stdout);
    return {.termination = solvers::Termination::limit, .bound = program.cost.front() / 4};
  }
};

}  // namespace

TEST_CASE("the toll search and auto agree with brute force") {
  std::size_t with_triples = 0;
  for (std::uint64_t seed = 0; seed < 32; ++seed) {
    CAPTURE(seed);
    const Instance instance = small_coding_instance(seed, 5, {2.5});
    CodingBruteForce brute(instance);
    const coding::Task task(instance, {});
    const std::vector three{DemandId(0), DemandId(1), DemandId(2)};
    const double apart = brute.optimum(7, 2);
    const coding::Routing routing =
        coding::GroupSearch(task).route(three, apart, coding::GroupSearch::Depth::branching, {});
    CHECK(routing.cost == doctest::Approx(std::min(apart, brute.group_cost(three))));
    CHECK(!exceeds(routing.cost, routing.lower));
    with_triples += routing.group ? 1 : 0;
    for (const int size : {1, 2, 3})
      check_coding_optimum(instance, {{"group-size", std::to_string(size)}}, 2.5 * brute.optimum(31, size));
    const Result quick = solve("coding", instance, {{"method", "heuristic"}});
    CHECK(!exceeds(*quick.bound, 2.5 * brute.optimum(31, 3)));
    CHECK(!exceeds(2.5 * brute.optimum(31, 3), *quick.objective));
  }
  CHECK(with_triples >= 8);
}

TEST_CASE("the models find the optimum of a group, with a start and without") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const Instance instance = small_coding_instance(seed, 3);
    const double optimum = CodingBruteForce(instance).optimum(7, 3);
    const OptionMap start = seed < 2 ? OptionMap{} : OptionMap{{"no-warm-start", "true"}};
    for (OptionMap options : {OptionMap{{"method", "ilp"}}, OptionMap{{"method", "scenarios"}}}) {
      options.insert(start.begin(), start.end());
      check_coding_optimum(instance, options, optimum);
    }
  }
  const Result paper = solve("coding", small_coding_instance(0, 3), {{"method", "scenarios"}});
  CHECK(paper.record.models_solved >= 13 + 3);
  CHECK(paper.record.start_used);
}

TEST_CASE("the whole model has the instance's optimum, and its relaxation is a bound") {
  const Instance instance = small_coding_instance(2, 4, {3});
  const double optimum = 3 * CodingBruteForce(instance).optimum(15, 3);
  const coding::Task task(instance, {});
  Search<coding::Plan> search({}, [&](const coding::Plan& plan) { return coding::replay(instance, {}, plan); });
  search.solve(*coding::whole_model(task));
  CHECK(search.objective() == doctest::Approx(optimum));
  const Result relaxed = solve("coding", instance, {{"method", "ilp"}, {"relax", "true"}});
  CHECK(relaxed.status == Status::bound);
  CHECK(*relaxed.bound <= optimum + 1e-6);
  CHECK(contains(input_error([] { coding::whole_model({shipped("cost239", Traffic::both_ways), {}}); }), "columns"));
}

TEST_CASE("unequal volumes are split at least as well as the greedy policy splits them") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const Instance instance = small_coding_instance(seed, 5, {3, 1, 0.25, 7, 0});
    const Result best = solve("coding", instance);
    const Result greedy = solve("coding", instance, {{"selection", "greedy"}});
    CHECK(best.status == Status::optimal);
    CHECK(!exceeds(*best.objective, *greedy.objective));
    CHECK(*greedy.bound == doctest::Approx(*best.objective));
  }
  const Instance two = small_coding_instance(0, 2, {5, 2});
  CodingBruteForce brute(two);
  check_coding_optimum(two, {}, 2 * brute.optimum(3, 2) + 3 * brute.optimum(1, 1));
}

TEST_CASE("a greedy selection that loses to the heuristic says so") {
  const Instance instance = instance_of(
      "links: [{from: a, to: t, cost: 5}, {from: b, to: t, cost: 4}, {from: c, to: t, cost: 7},"
      " {from: a, to: b, cost: 3}, {from: b, to: c, cost: 2}]\n"
      "demands: [{from: a, to: t}, {from: b, to: t}, {from: c, to: t, volume: 4}]");
  const Result greedy = solve("coding", instance, {{"selection", "greedy"}});
  CHECK(greedy.objective.value_or(0) == 72);
  CHECK(greedy.record.heuristic_cost.value_or(0) == 68);
  REQUIRE(greedy.record.notes.size() == 1);
  CHECK(contains(greedy.record.notes.front(), "--selection optimal"));
  CHECK(solve("coding", instance).record.notes.empty());
}

TEST_CASE("auto and ilp agree on unequal volumes that range widely") {
  for (std::uint64_t seed = 0; seed < seed_count(4); ++seed) {
    CAPTURE(seed);
    const Instance instance = small_coding_instance(seed, 5, {900, 1, 35, 0.25, 700});
    check_coding_optimum(instance, {}, *solve("coding", instance, {{"method", "ilp"}}).objective);
  }
}

TEST_CASE("a destination's bound from an earlier pass still rests on the solver's word") {
  const Instance instance = instance_of(
      "links: [{from: a, to: t, cost: 9}, {from: b, to: t, cost: 9}, {from: c, to: t, cost: 9},"
      " {from: m, to: t, cost: 9}, {from: a, to: m}, {from: b, to: m}, {from: c, to: m}]\n"
      "demands: [{from: a, to: t}, {from: b, to: t}, {from: c, to: t}]");
  HandSetClock clock;
  const ScopedClock driven(clock);
  const EarlyDoubter solver;
  std::string notes;
  Context context{.deadline = Deadline::after(100), .solver = &solver, .warm_start = false};
  context.on_note = [&](const std::string& note) { notes += note; };
  // A pass solves the partition twice, so the first ends late and with the false bound.
  context.on_solver_output = [&](std::string_view text) {
    if (text.find(EarlyDoubter::line) != std::string_view::npos) clock.seconds += 45;
  };
  const coding::Task task(instance, {2});
  Search<coding::Plan> search(context, [&](const coding::Plan& plan) { return coding::replay(instance, {2}, plan); });
  coding::plan_network(task, coding::Method::ilp, coding::Grouping::optimal, search);
  CHECK(search.objective() == 48);
  CHECK(search.bound() < 48);
  CHECK(contains(notes, "none of this solver's bounds count"));
  CHECK(!contains(notes, "was dropped"));
}

TEST_CASE("coding finds the same groups in any unit of cost or volume") {
  const auto k4 = [](double cost, double volume) {
    std::vector<Link> links;
    for (std::size_t to = 1; to < 4; ++to) {
      for (std::size_t from = 0; from < to; ++from)
        links.push_back({std::to_string(links.size()), NodeId(from), NodeId(to), cost});
    }
    return Instance("k4", Network({{"a"}, {"b"}, {"c"}, {"d"}}, links, false),
                    {{NodeId(0), NodeId(2), volume}, {NodeId(1), NodeId(2), 2 * volume}});
  };
  for (const std::string method : {"auto", "ilp", "scenarios"}) {
    for (const Instance& instance : {k4(1e-12, 1), k4(1, 1e-12)}) {
      CAPTURE(method);
      const Result result = solve("coding", instance, {{"method", method}});
      CHECK(result.status == Status::optimal);
      CHECK(result.objective.value_or(0) * 1e12 == doctest::Approx(8));
    }
  }
}

TEST_CASE("coding on COST 239 has its known optima, on any number of threads") {
  const Instance instance = shipped("cost239", Traffic::both_ways);
  check_coding_optimum(instance, {{"group-size", "1"}}, 414);
  check_coding_optimum(instance, {{"group-size", "2"}, {"threads", "1"}}, 339);
  check_coding_optimum(instance, {{"threads", "3"}, {"time-limit", "600"}}, 322);
  const Result loose = solve("coding", instance, {{"gap", "0.4"}});
  CHECK(*loose.gap() <= 0.4);
  CHECK(*loose.bound <= 322);
}

TEST_CASE("coding names blocked demands and destinations of low degree, and its result verifies") {
  const Folder folder;
  const std::string network =
      "links: [{from: a, to: t, cost: 9}, {from: b, to: t, cost: 9}, {from: a, to: m}, {from: b, to: m},"
      " {from: m, to: t, cost: 9}, {id: spur, from: x, to: m}]\n";
  const std::string file = folder.write(
      "net.yaml",
      network + "demands: [{from: a, to: t}, {from: x, to: t}, {from: b, to: t}, {from: t, to: a}, {from: m, to: a}]");
  const Output solved = run_survopt({"solve", "coding", file, "--json", folder.path("plan.json")});
  CHECK(solved.code == 0);
  for (const std::string part :
       {"4 protected, 1 blocked", "the bridge spur", "of degree 2: a", "a^b", "over plain 1+1, which costs 76"})
    CHECK_MESSAGE(contains(solved.out, part), part);
  CHECK(contains(folder.read("plan.json"), "the bridge spur"));
  CHECK(contains(run_survopt({"verify", file, folder.path("plan.json")}).out, "costs 67 and leaves 1 demand blocked"));
  CHECK(run_survopt({"verify", file, folder.path("plan.json"), "--group-size", "1"}).code == 1);
  CHECK(run_survopt({"solve", "coding", folder.write("cut.yaml", network + "demands: [{from: x, to: t}]")}).code == 3);
}

TEST_CASE("coding refuses a capacity that could bind, and takes an instance without traffic") {
  const auto with_capacity = [](const std::string& capacity) {
    return instance_of("links: [{from: a, to: b, capacity: " + capacity + "}, {from: a, to: b}]", Traffic::both_ways);
  };
  CHECK(contains(input_error([&] { solve("coding", with_capacity("1")); }), "capacity of 1"));
  check_coding_optimum(with_capacity("2"), {}, 4);
  check_coding_optimum(with_capacity("2").with_demands({}), {}, 0);
  check_coding_optimum(with_capacity("0").with_demands({{NodeId(0), NodeId(1), 0}}), {}, 0);
}

}  // namespace survopt::test
