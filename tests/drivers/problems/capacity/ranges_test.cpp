#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/heuristics/capacity/squeezer.hpp"

namespace survopt::test {
namespace {

TEST_CASE("a module that is tiny beside what is installed can still be bought") {
  const Instance instance =
      instance_of("{links: [{from: a, to: b, installed: 1e10}], demands: [{from: a, to: b, volume: 3e10}]}");
  for (const std::string method : {"auto", "ilp", "heuristic"}) {
    CAPTURE(method);
    const Result result = solve(
        "capacity", instance, {{"protection", "none"}, {"module-size", "1"}, {"method", method}, {"time-limit", "1"}});
    CHECK(result.objective.value_or(0) == doctest::Approx(2e10));
  }
}

TEST_CASE("a price list that is cut short by a tiny module is not called exact") {
  const Link link{.installed = 1e10, .modules = std::vector<Module>{{1, 1}, {1e10, 5e10}}};
  const capacity::Tariff tariff(link, {}, 2e10);
  CHECK(!tariff.is_exact());
  CHECK(tariff.covering(1.5e10).price == doctest::Approx(5e9));
}

TEST_CASE("trading ends where a step of routing cost is tiny beside the plan's") {
  const Instance instance = instance_of(
      "{links: [{from: a, to: b, routing_cost: 1}, {from: b, to: c, routing_cost: 2},"
      " {from: c, to: a, routing_cost: 1}, {from: a, to: b, cost: 2}],"
      " demands: [{from: b, to: c, volume: 3e10}, {from: a, to: b, volume: 1}, {from: a, to: c, volume: 2}]}");
  const Stopwatch watch;
  CHECK(
      solve("capacity", instance, {{"protection", "reroute"}, {"method", "heuristic"}, {"time-limit", "1"}}).verified);
  CHECK(watch.seconds() < 20);
}

TEST_CASE("squeezing ends where one module costs as much as billions of others") {
  const Instance instance = instance_of(
      "{links: [{from: a, to: b, modules: [{capacity: 1, cost: 1}]},"
      " {from: a, to: b, modules: [{capacity: 1e11, cost: 1e12}]}], demands: [{from: a, to: b, volume: 3e10}]}");
  const capacity::Task task(instance, {.protection = capacity::Protection::none});
  capacity::Squeezer squeezer(task, Random(1));
  squeezer.start({task[capacity::FlowId(0)].first});
  const Stopwatch watch;
  for (int step = 0; step < 100; ++step) squeezer.step();
  CHECK(squeezer.cost() == doctest::Approx(3e10));
  CHECK(watch.seconds() < 20);
}

TEST_CASE("a solver is not blamed for volumes that lie too far apart") {
  const Instance instance = instance_of(
      "{links: [{from: a, to: b, cost: 2}, {from: b, to: c, cost: 4}, {from: c, to: d},"
      " {from: d, to: a, setup_cost: 1e10}, {from: a, to: c, cost: 4}, {from: b, to: d, cost: 2}],"
      " demands: [{from: c, to: d, volume: 3.3e10}, {from: b, to: d, volume: 1}]}");
  const Result result =
      solve("capacity", instance, {{"protection", "reroute"}, {"method", "ilp"}, {"time-limit", "2"}});
  CHECK(result.verified);
  CHECK((result.record.failure.empty() || contains(result.record.failure, "the figures range too widely")));
}

}  // namespace
}  // namespace survopt::test
