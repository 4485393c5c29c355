#include <doctest/doctest.h>

#include <mutex>
#include <thread>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/formulations/design/one_stage.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::test {
namespace {

TEST_CASE("a proof is still judged by the problem if the method then runs out of time") {
  Registry registry = Registry::standard();
  registry.problem<spare::Task, spare::Plan>().add_method(
      exact_method("late", "a proof for the chosen working paths"),
      [](const spare::Task&, const OptionValues&, Search<spare::Plan>& search) {
        search.prove_infeasible("the backups do not fit");
        Deadline::after(0).check("tidying up");
      });
  const Instance triangle =
      instance_of("links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}]", Traffic::pairs);
  const Result result = Job(registry, "spare", {{"method", "late"}}).run(triangle);
  CHECK(result.status == Status::unknown);
  CHECK(contains(result.reason, "survopt chose those paths"));
}

TEST_CASE("a method that is added to design gets the options about failures") {
  Registry registry = Registry::standard();
  std::optional<design::Options> seen;
  registry.problem<design::Task, design::Plan>().add_method(
      {.name = "mine"},
      [&](const design::Task& task, const OptionValues&, Search<design::Plan>&) { seen = task.options(); });
  const Instance triangle =
      instance_of("links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}]", Traffic::pairs);
  Job(registry, "design", {{"method", "mine"}, {"lightpath-capacity", "9"}}).run(triangle);
  CHECK_FALSE(seen.value().failures.nodes);
  Job(registry, "design",
      {{"method", "mine"}, {"lightpath-capacity", "9"}, {"failures", "links,nodes"}, {"surviving-fraction", "1"}})
      .run(triangle);
  CHECK(seen.value().failures.nodes);
  CHECK(seen.value().surviving_fraction == 1);
  CHECK(contains(input_error([&] { Job(registry, "design", {{"method", "topology"}, {"failures", "nodes"}}); }),
                 "it is for auto, one-stage, two-stage, heuristic, mine"));
}

TEST_CASE("a stop request ends its own job, and neither one on another thread nor the next") {
  const Registry registry = Registry::standard();
  const Instance small = shipped("five-node", Traffic::pairs);
  const Job quick(registry, "spare", {{"method", "ilp"}});
  const Job endless(registry, "spare", {{"module-size", "7"}, {"time-limit", "500"}, {"threads", "2"}});

  const StopRequest stop;
  Result beside;
  std::once_flag once;
  const auto stop_at_first_plan = [&](const Progress& progress) {
    if (progress.objective == infinity) return;
    std::call_once(once, [&] {
      stop.request();
      std::jthread([&] { beside = quick.run(small); }).join();
    });
  };
  const Result stopped = endless.run(shipped("usnet", Traffic::pairs), {.on_progress = stop_at_first_plan}, {}, stop);
  CHECK(stopped.status == Status::feasible);
  CHECK(beside.status == Status::optimal);
  CHECK(quick.run(small).status == Status::optimal);
  CHECK(contains(quick.run(small, {}, {}, stop).reason, "interrupted"));
}

TEST_CASE("a listener may wait for a thread that reads the search") {
  std::optional<Search<int>> search;
  std::size_t calls = 0;
  const auto look = [&](const auto& /*news*/) {
    std::jthread([&] { calls += search->record().models_solved + 1; }).join();
  };
  search.emplace(Context{.on_progress = look, .on_note = look, .on_log = look},
                 [](int plan) { return Verdict{.cost = 1.0 * plan}; });
  {
    const Findings::Phase phase(*search, "work");
    search->raise_solver_bound(9);
    search->offer(5);
  }
  // Two lines of the log, three of progress, and the note of the false bound.
  CHECK(calls == 6);
}

TEST_CASE("an added formulation gets the options that list their methods") {
  Registry registry = Registry::standard();
  registry.problem<design::Task, design::Plan>().add_formulation<design::OneStage>("mine", "");
  const Job job(registry, "design", {{"method", "mine"}, {"surviving-fraction", "0.25"}});
  CHECK(job.options().text("failures") == "links");
  CHECK(job.options().number("surviving-fraction") == 0.25);
  CHECK_THROWS_WITH(Job(registry, "design", {{"method", "topology"}, {"failures", "links"}}),
                    doctest::Contains("it is for auto, one-stage, two-stage, heuristic, mine"));
}

TEST_CASE("every option that names a file refuses an empty name") {
  std::vector<OptionSpec> specs = reading_options();
  specs.push_back({.name = "prices", .names_file = true});
  for (const std::string name : {"demands", "sites", "prices"})
    CHECK_THROWS_WITH(load_options(OptionValues(specs, {{name, ""}})), doctest::Contains("needs a file name"));
}

TEST_CASE("--verbose shows the phases, and --solver-log keeps the solver's output off the terminal") {
  const Folder folder;
  const std::vector<std::string> words{"solve", "spare", source_file("instances/five-node.yaml"), "--solver-log",
                                       folder.path("solver.log")};
  const auto run = [&](std::vector<std::string> more) {
    more.insert(more.begin(), words.begin(), words.end());
    return run_survopt(more);
  };
  const Output solved = run({"--method", "ilp", "--no-warm-start", "--verbose"});
  CHECK(contains(solved.err, "solve took"));
  CHECK(contains(solved.err, "a model of"));
  CHECK(contains(folder.read("solver.log"), "Cbc0"));
  CHECK(!contains(solved.out + solved.err, "Cbc0"));
  CHECK(run({"--demands", folder.path("missing.csv")}).code == 2);
  CHECK(contains(folder.read("solver.log"), "Cbc0"));
  CHECK(contains(run({}).err, "is empty, since no solver ran"));
  CHECK(run({"--method", "ssr"}).code == 2);
  CHECK(run({"--json", folder.path("solver.log")}).code == 2);
}

}  // namespace
}  // namespace survopt::test
