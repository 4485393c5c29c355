// Results claim no more than was shown, and say what they leave out.

#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/solvers/catalog.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::test {
namespace {

TEST_CASE("spare chooses working paths that leave a backup room") {
  // The cheapest path leaves only the thin direct link.
  const Result around = solve("spare", instance_of("links: [{from: a, to: p}, {from: p, to: q}, {from: q, to: z},"
                                                   " {from: a, to: q, cost: 4}, {from: p, to: z, cost: 4},"
                                                   " {from: a, to: z, cost: 20, capacity: 2}]\n"
                                                   "demands: [{from: a, to: z, volume: 3}]"));
  CHECK(around.status == Status::optimal);
  CHECK(around.objective == 15);

  // The second demand's cheapest path would fill the only link that the first can fall back on.
  const Result crowded =
      solve("spare", instance_of("links: [{from: a, to: b}, {from: a, to: c, capacity: 1},"
                                 " {from: c, to: b}, {from: d, to: a}, {from: d, to: b, cost: 9},"
                                 " {from: d, to: e, cost: 9}, {from: e, to: c, cost: 9, capacity: 0.5}]\n"
                                 "demands: [{from: a, to: b}, {from: d, to: c, volume: 0.5}]"));
  CHECK(crowded.verified);
  CHECK(crowded.blocked == 0);
}

TEST_CASE("spare says infeasible only if no working paths would help") {
  const std::string ring =
      "links: [{id: ab, from: a, to: b, capacity: 3}, {from: b, to: c}, {from: c, to: d},"
      " {from: d, to: e, capacity: 3}, {from: e, to: f}, {from: f, to: a}]\n";
  const Result chosen =
      solve("spare", instance_of(ring + "demands: [{from: a, to: b, volume: 2}, {from: e, to: d, volume: 2}]"));
  CHECK(chosen.status == Status::unknown);
  CHECK(!chosen.bound);
  CHECK(contains(chosen.reason, "survopt chose those paths"));

  const Result given = solve("spare", instance_of(ring + "demands: [{from: a, to: b, volume: 4, working: [ab]}]"));
  CHECK(given.status == Status::infeasible);

  const Result narrow =
      solve("spare", instance_of("links: [{from: a, to: b, capacity: 1}, {from: b, to: c, capacity: 1},"
                                 " {from: c, to: a, capacity: 1}]",
                                 Traffic::pairs));
  CHECK(narrow.status == Status::infeasible);
  CHECK(contains(narrow.reason, "have a capacity of 1 for 2 of traffic"));
}

TEST_CASE("routes that together overload links say so") {
  const std::string links = "links: [{id: thin, from: a, to: b, capacity: 3, delay: 1}, {from: a, to: b, delay: 1}]\n";
  const std::string demand = "{from: a, to: b, volume: 2}";
  for (const std::string problem : {"diversity", "delay"}) {
    const OptionMap options = problem == "delay" ? OptionMap{{"max-delay", "5"}} : OptionMap{};
    const Result two = solve(problem, instance_of(links + "demands: [" + demand + ", " + demand + "]"), options);
    CHECK(two.status == Status::optimal);
    CHECK(contains(two.summary(), "together they overload 1 of 2 links: thin"));
    CHECK(contains(two.summary(), "summed load"));
    CHECK(parse_json(two.json(), "two").at("plan").at("overloaded_links").items().front().text() == "thin");
    const Result one = solve(problem, instance_of(links + "demands: [" + demand + "]"), options);
    CHECK(one.record.notes.empty());
  }
}

TEST_CASE("a named model shows what it proves by itself") {
  const Instance pair = instance_of("links: [{from: a, to: b}]\ndemands: [{from: a, to: b, surviving: 0}]");
  const Result solved = solve("design", pair, {{"method", "one-stage"}});
  CHECK(solved.status == Status::optimal);
  CHECK(solved.record.lp_bound == 1);
  CHECK(solved.record.start_used);
}

TEST_CASE("a method that relaxes another model than it solves says so") {
  const Instance pair = instance_of("links: [{from: a, to: b}, {from: a, to: b}]\ndemands: [{from: a, to: b}]");
  for (const auto& [problem, method] : {std::pair("design", "topology"), std::pair("coding", "ilp")}) {
    CHECK(contains(solve(problem, pair, {{"method", method}, {"relax", "true"}}).summary(), "`solve` without --relax"));
    CHECK(contains(solve(problem, pair, {{"method", method}}).summary(), "--relax and `export` give"));
  }
}

TEST_CASE("design's methods agree on loads that a solver cannot tell from whole or from none") {
  const Instance over = instance_of(
      "links: [{from: a, to: b, cost: 7}]\n"
      "demands: [{from: a, to: b, volume: 2.00000009, surviving: 0}]");
  const Instance tiny = instance_of(
      "links: [{from: a, to: b}, {from: b, to: c}]\n"
      "demands: [{from: a, to: b, surviving: 0, volume: 0.5},"
      " {from: b, to: c, volume: 1.0e-11, surviving: 0}]");
  for (OptionMap options :
       {OptionMap{}, {{"no-warm-start", "true"}}, {{"method", "one-stage"}, {"no-warm-start", "true"}}}) {
    options["max-parallel"] = "3";
    for (const auto& [instance, cost] : {std::pair(&over, 21), std::pair(&tiny, 2)}) {
      const Result result = solve("design", *instance, options);
      CHECK(result.status == Status::optimal);
      CHECK(result.objective == cost);
      CHECK(result.record.failure == "");
    }
  }
}

TEST_CASE("design's bound admits a load at the very edge of the replay's tolerance") {
  const Instance edge = instance_of(
      "links: [{from: a, to: b}, {from: b, to: c}]\n"
      "demands: [{from: a, to: b, volume: 1, surviving: 0}, {from: a, to: c, volume: 1.0e-8, surviving: 0}]");
  CHECK(solve("design", edge, {{"max-parallel", "2"}}).bound <= 2);
}

/// CBC, but its first word is a bound that is far too high.
class Boaster : public solvers::Adapter {
 public:
  std::string name() const override { return "boaster"; }
  std::string description() const override { return ""; }
  solvers::Capabilities capabilities() const override { return {.starts = true}; }
  solvers::Answer solve(const milp::Program& program, const solvers::Request& request,
                        solvers::Reporter& reporter) const override {
    reporter.bound(1e6);
    return solvers::cbc().solve(program, request, reporter);
  }
};

TEST_CASE("a solver that is caught with a false bound proves nothing more") {
  Registry registry = Registry::standard();
  registry.solvers().add(std::make_shared<Boaster>());
  const Instance instance = shipped("five-node", Traffic::pairs);
  for (const std::string problem : {"spare", "diversity"}) {
    CAPTURE(problem);
    const Result result = Job(registry, problem, {{"method", "ilp"}, {"solver", "boaster"}}).run(instance);
    CHECK(result.status == Status::feasible);
    CHECK(result.bound.value_or(0) == 0);
    CHECK(contains(result.record.failure, "none of this solver's bounds count"));
  }

  // What was proven without it stands.
  Search<int> search({}, [](int plan) { return Verdict{.cost = 1.0 * plan}; });
  search.raise_bound(3);
  search.raise_solver_bound(9);
  search.offer(5);
  search.raise_solver_bound(5);
  CHECK(search.bound() == 3);
}

TEST_CASE("running out of memory leaves the plan in hand") {
  Registry registry = Registry::standard();
  registry.problem<spare::Task, spare::Plan>().add_method(
      {.name = "greedy"}, [](const spare::Task& task, const OptionValues&, Search<spare::Plan>& search) {
        search.offer(task.make_plan(task.fewest_hop_backups()));
        throw std::bad_alloc();
      });
  const Result result = Job(registry, "spare", {{"method", "greedy"}}).run(shipped("five-node", Traffic::pairs));
  CHECK(result.status == Status::feasible);
  CHECK(contains(result.summary(), "out of memory"));
}

}  // namespace
}  // namespace survopt::test
