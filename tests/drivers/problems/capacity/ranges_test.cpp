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
  CHECK(
      solve("capacity", instance, {{"protection", "reroute"}, {"method", "heuristic"}, {"time-limit", "1"}}).verified);
}

TEST_CASE("squeezing ends where one module costs as much as billions of others") {
  const Instance instance = instance_of(
      "{links: [{from: a, to: b, modules: [{capacity: 1, cost: 1}]},"
      " {from: a, to: b, modules: [{capacity: 1e11, cost: 1e12}]}], demands: [{from: a, to: b, volume: 3e10}]}");
  const capacity::Task task(instance, {.protection = capacity::Protection::none});
  capacity::Squeezer squeezer(task, Random(1));
  squeezer.start({task[capacity::FlowId(0)].first});
  for (int step = 0; step < 100; ++step) squeezer.step();
  CHECK(squeezer.cost() == doctest::Approx(3e10));
}

TEST_CASE("a bound allows for prices that a solver cannot see on billions of modules") {
  const Instance instance = instance_of(R"(
links:
  - {from: a, to: b, modules: [{capacity: 0.0001, cost: 2.5}, {capacity: 0.00025, cost: 5}], installed: 0.00007}
  - {from: b, to: c, modules: [{capacity: 0.0001, cost: 40000}], setup_cost: 0.0003}
  - {from: c, to: a, modules: [{capacity: 0.0001, cost: 0.0002}, {capacity: 0.00025, cost: 0.00016}]}
demands: [{from: a, to: c, volume: 300000}, {from: a, to: b, volume: 0.03}, {from: b, to: c, volume: 0.00001}]
)");
  const Result result = solve("capacity", instance, {{"protection", "reroute"}, {"method", "ilp"}});
  CHECK(result.record.failure == "");
  CHECK(result.bound > 0.99 * result.objective.value());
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
