#include "survopt/drivers/registry/method_comparison.hpp"

#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/tasks/diversity/task.hpp"

namespace survopt::test {
namespace {

struct Compared {
  std::string text;
  std::string json;
  bool has_gaps = false;
};

/// Compares the methods of `diversity` with one that makes only this claim. The demand from a to b costs 3.
Compared compare_with_claim(const std::function<void(Findings&)>& claim, const std::string& more_demands = "") {
  Registry registry = Registry::standard();
  registry.problem<diversity::Task, coded::Plan>().add_method(
      {.name = "mine", .gives_bound = true},
      [&](const diversity::Task&, const OptionValues&, Search<coded::Plan>& search) { claim(search); });
  const Instance instance = instance_of(
      "links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: c, to: d}]\n"
      "demands: [{from: a, to: b}" +
          more_demands + "]",
      Traffic::pairs);
  MethodComparison comparison(registry, "diversity", {{"threads", "1"}});
  comparison.run(instance, [](const std::string&) { return Listeners(); }, {});
  return {comparison.text(), comparison.json(),
          std::ranges::any_of(comparison.runs(), [](const ComparedRun& run) { return run.gap.has_value(); })};
}

TEST_CASE("compare names a bound that another method's plan refutes, and measures no gap to it") {
  const Compared wrong = compare_with_claim([](Findings& findings) { findings.raise_bound(4); });
  CHECK(contains(wrong.text, "mine is wrong: a verified plan costs 3,"));
  CHECK(contains(wrong.json, "mine is wrong"));
  CHECK_FALSE(parse_json(wrong.json, "compared").given("bound"));
  CHECK_FALSE(wrong.has_gaps);

  const Compared right = compare_with_claim([](Findings& findings) { findings.raise_bound(3); });
  CHECK_FALSE(contains(right.text, "is wrong"));
  CHECK(right.has_gaps);
}

TEST_CASE("compare names a false claim that there is no plan, and keeps the gaps") {
  const Compared compared = compare_with_claim([](Findings& findings) { findings.prove_infeasible("it is too hard"); });
  CHECK(contains(compared.text, "mine is wrong"));
  CHECK(compared.has_gaps);
}

TEST_CASE("a plan that blocks a demand refutes no bound that may count it, and is not measured to it") {
  const auto claim = [](Findings& findings) { findings.raise_bound(4); };
  const Compared compared = compare_with_claim(claim, ", {from: a, to: d}");
  CHECK_FALSE(contains(compared.text, "is wrong"));
  CHECK(parse_json(compared.json, "compared").at("bound").number() == 3);
}

TEST_CASE("an LP that leaves out the demands which the plans block keeps its gap") {
  const Registry registry = Registry::standard();
  const Instance instance = instance_of(
      "links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: c, to: d}]\n"
      "demands: [{from: a, to: b}, {from: a, to: d}]",
      Traffic::pairs);
  for (const char* problem : {"diversity", "spare"}) {
    MethodComparison comparison(registry, problem, {{"threads", "1"}});
    comparison.run(instance, [](const std::string&) { return Listeners(); }, {});
    for (const ComparedRun& run : comparison.runs()) {
      if (run.variant == "LP") CHECK(run.gap.has_value());
    }
  }
}

}  // namespace
}  // namespace survopt::test
