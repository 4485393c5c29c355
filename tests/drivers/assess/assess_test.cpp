#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/drivers/assess/assessor.hpp"
#include "survopt/drivers/assess/schemes.hpp"
#include "survopt/drivers/problems/capacity/output.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::test {
namespace {

/// A triangle, and a bridge to d.
const std::string bridged_triangle = R"(
nodes: [a, b, {id: c, label: Cork}, {id: d, label: Derry}]
links:
  - {from: a, to: b, installed: 10, length: 100}
  - {from: b, to: c, installed: 10, length: 100}
  - {from: c, to: a, installed: 10, length: 100}
  - {from: c, to: d, installed: 10, length: 365}
demands: [{from: a, to: d, volume: 4}, {from: a, to: b, volume: 1}]
)";

const std::string parallel_fibres = R"(
links:
  - {from: s, to: t, cost: 1, unavailability: 0.01}
  - {from: s, to: t, cost: 1, unavailability: 0.02}
  - {from: s, to: t, cost: 1.5, unavailability: 0.05}
demands: [{from: s, to: t, volume: 2}]
)";

Assessment assess_result(const Result& result, const OptionMap& options = {}) {
  return Assessor(Registry::standard(), result, options).run(*result.instance);
}

SchemeComparison compare_schemes(const std::string& text, OptionMap options = {}) {
  options.emplace("threads", "1");
  return SchemesJob(Registry::standard(), options).run(instance_of(text));
}

TEST_CASE("a bridge is the worst failure, and is named by its ends") {
  const Assessment found = Assessor().run(instance_of(bridged_triangle));
  CHECK(found.survives() == false);
  CHECK(found.failures.front().failure.name == "link L4");
  CHECK(found.failures.front().lost == 4);
  CHECK(found.headroom() == 2);
  CHECK(contains(found.summary(), "link L4 (Cork - Derry)"));
  CHECK(contains(found.summary(), "survopt schemes"));
}

TEST_CASE("a link that is not built carries nothing, unless none is") {
  const std::string rest =
      "{from: a, to: b, setup_cost: 3}, {from: a, to: b, installed: 0}]\ndemands: [{from: a, to: b}]";
  CHECK(Assessor().run(instance_of("links: [{from: a, to: b, capacity: 4}, " + rest)).failures.front().lost == 1);
  const Assessment unbuilt = Assessor({{"routing", "best"}}).run(instance_of("links: [" + rest));
  CHECK(unbuilt.survives() == true);
  CHECK_FALSE(unbuilt.headroom());
  CHECK(contains(unbuilt.summary(), "nothing is installed"));
}

TEST_CASE("a dropped demand is always lost, and an exposed one while its bridge is down") {
  const Instance instance = instance_of(bridged_triangle);
  const Assessment dropping = assess_result(solve("spare", instance));
  CHECK(dropping.nominal.lost == 4);
  CHECK(dropping.failures.back().lost == 4);
  CHECK(dropping.demands.front().availability->high == 0);

  const Result exposing = solve("capacity", instance, {{"protection", "dedicated"}, {"failures", "links,nodes"}});
  const Assessment found = assess_result(exposing, {{"repair-hours", "24"}});
  CHECK(found.failures.size() == 8);
  const double hop = 1 - 2 * 0.1 / 365;
  CHECK(found.demands.front().availability->low ==
        doctest::Approx(0.998 * (1 - (1 - hop) * (1 - hop * hop))).epsilon(1e-12));
  CHECK(contains(found.summary(), "18 h"));
}

TEST_CASE("availability says what it lacks") {
  const Result result = solve("spare", instance_of("links: [{from: a, to: b}, {from: a, to: b}]", Traffic::pairs));
  CHECK_FALSE(assess_result(result).lowest_availability());
  CHECK(contains(assess_result(result).summary(), "use --unavailability"));
  CHECK(contains(input_error([&] { assess_result(result, {{"depth", "3"}}); }), "no length for L1 (a - b)"));
  CHECK(assess_result(result, {{"unavailability", "0.1"}}).lowest_availability()->low == doctest::Approx(0.99));
}

TEST_CASE("options that would not be honoured are refused") {
  const Result result = solve("spare", instance_of(parallel_fibres));
  CHECK(contains(input_error([] { Assessor({{"depth", "3"}}).options(); }), "needs a plan"));
  CHECK(contains(input_error([] { Assessor({{"failures", "link-pair"}}).options(); }), "did you mean 'link-pairs'"));
  CHECK(contains(input_error([&] { assess_result(result, {{"routing", "best"}}); }), "does not apply with --plan"));
  CHECK(contains(input_error([&] { assess_result(result, {{"logical", "x"}}); }), "a plan of spare"));
  CHECK(
      contains(input_error([&] { assess_result(result, {{"depth", "1"}, {"no-availability", "true"}}); }), "--depth"));
  CHECK(contains(input_error([] { compare_schemes(parallel_fibres, {{"protection", "none"}}); }), "every kind"));
}

class ProblemWithoutRecovery : public Problem {
 public:
  ProblemWithoutRecovery() : Problem({.name = "outside"}) { add_method_info({.name = "auto"}); }
  void solve(const OptionValues& /*options*/, const Context& /*context*/, Result& /*result*/) const override {}
  Verdict verify(const Instance& /*instance*/, const OptionValues& /*options*/, const Value& /*plan*/) const override {
    return {};
  }
  ExportedModel export_model(const Instance& /*instance*/, const OptionValues& /*options*/,
                             std::optional<std::size_t> /*demand*/) const override {
    return {};
  }
};

TEST_CASE("plans that cannot be played are refused with the cause") {
  Registry registry = Registry::standard();
  registry.add(std::make_shared<ProblemWithoutRecovery>());
  const Instance instance = instance_of(parallel_fibres);
  const auto refusal = [&](const std::string& json, const Instance& on) {
    return input_error([&] { Assessor(registry, std::string_view(json), "plan.json").run(on); });
  };
  std::string json = solve("spare", instance).json();
  CHECK(contains(refusal(json, instance_of(bridged_triangle)), "made for another instance"));
  json.replace(json.find(R"("volume": 2)"), 11, R"("volume": 3)");
  CHECK(contains(refusal(json, instance), "plan.json:"));
  CHECK(contains(refusal(json, instance), "fails the replay"));
  CHECK(contains(refusal(R"({"problem": "outside", "plan": {}})", instance), "does not state how its plans recover"));
  CHECK(contains(refusal(R"({"problem": "spare", "plan": null})", instance), "holds no plan"));
  CHECK(contains(refusal(Assessor().run(instance).json(), instance), "no result with a plan"));
  const Result topology = solve("design", instance, {{"method", "topology"}, {"lightpath-capacity", "2"}});
  CHECK(contains(refusal(topology.json(), instance), "no routes"));
}

TEST_CASE("a design says in a figure how much it sheds") {
  const OptionMap options{{"lightpath-capacity", "2"}, {"surviving-fraction", "0.75"}};
  const Assessment found = assess_result(solve("design", instance_of(parallel_fibres), options));
  CHECK(parse_json(found.json(), "found.json").at("shed").number() == 0.25);
  CHECK(contains(found.summary(), "by shedding 25.00% of the traffic"));
}

TEST_CASE("a coded plan that outgrows what is installed says so") {
  const auto summary = [](const std::string& problem, const std::string& installed) {
    const std::string text = "links: [{from: s, to: t, installed: " + installed +
                             "}, {from: s, to: t}]\ndemands: [{from: s, to: t, volume: 2}]";
    return assess_result(solve(problem, instance_of(text))).summary();
  };
  for (const std::string problem : {"diversity", "coding"}) {
    CHECK(contains(summary(problem, "1"), "more than is installed on 1 link"));
    CHECK_FALSE(contains(summary(problem, "2"), "more than is installed"));
  }
}

TEST_CASE("the tables name the ends of links and demands") {
  const Assessment found = Assessor().run(instance_of(bridged_triangle));
  for (const ResultTable& table : found.tables()) {
    if (table.name == "failures") continue;
    for (const char* key : {"from", "to"}) CHECK(table.columns[table.column(key)].refers == Refers::node);
  }
}

TEST_CASE("a stop holds while a plan's traffic is routed anew") {
  const Instance instance = instance_of(parallel_fibres);
  const Result result = solve("capacity", instance, {{"protection", "reroute"}});
  const capacity::Task task(instance, {.protection = capacity::Protection::reroute}, Deadline());
  const Value saved = parse_json(result.json(), "plan.json");
  const StopRequest stop;
  const Deadline deadline = Deadline().or_stop(stop);
  CHECK_NOTHROW(capacity::read_json(task, saved.at("plan"), deadline));
  stop.request();
  CHECK_THROWS_AS(capacity::read_json(task, saved.at("plan"), deadline), OutOfTime);
}

TEST_CASE("the JSON reads back into the same tables") {
  const Instance instance = instance_of(bridged_triangle);
  const Result design = solve("design", instance_of(parallel_fibres), {{"lightpath-capacity", "2"}});
  for (const Assessment& found : {Assessor({{"failures", "nodes,link-pairs"}}).run(instance),
                                  assess_saved(Registry::standard(), parse_json(design.json(), "design.json"))}) {
    const Assessment read = read_assessment(parse_json(found.json(), "found.json"));
    CHECK(read.json() == found.json());
    CHECK(read.summary(Extent::full) == found.summary(Extent::full));
  }
  const SchemeComparison compared = compare_schemes(bridged_triangle);
  const SchemeComparison read = read_scheme_comparison(parse_json(compared.json(), "schemes.json"));
  CHECK(read.json() == compared.json());
  CHECK(read.summary() == compared.summary());
}

TEST_CASE("the schemes on three fibres have their known costs and availabilities") {
  const SchemeComparison compared = compare_schemes(parallel_fibres, {{"depth", "3"}});
  const std::array costs{2.0, 4.0, 4.0, 3.5, 3.5, 4.0};
  for (std::size_t row = 0; row < costs.size(); ++row) {
    CHECK(compared.schemes.at(row).cost.value() == doctest::Approx(costs.at(row)));
    CHECK(compared.schemes.at(row).status == Status::optimal);
  }
  CHECK(compared.schemes[1].availability->low == doctest::Approx(0.9998).epsilon(1e-12));
  CHECK(compared.schemes[4].availability->low == doctest::Approx(0.99832).epsilon(1e-12));
}

TEST_CASE("coded schemes pay for whole modules, and say what they leave out") {
  // Three halves of 2 take a module of 1.5 each, and 1+1 takes two on each of two fibres.
  const SchemeComparison modular = compare_schemes(parallel_fibres, {{"module-size", "1.5"}});
  CHECK(modular.schemes[4].cost.value() == doctest::Approx(1.5 * 3.5));
  CHECK_FALSE(modular.schemes[4].bound);
  CHECK(modular.schemes[5].cost.value() == doctest::Approx(6));

  const SchemeComparison bridged = compare_schemes(bridged_triangle);
  CHECK(bridged.schemes[2].left_out == 0);
  CHECK(bridged.schemes[2].worst_lost == 4);
  CHECK(bridged.schemes[4].left_out == 4);
  CHECK(bridged.schemes[4].availability->high == 0);
  CHECK(contains(bridged.summary(), "leaves out 1 demand"));
}

TEST_CASE("coding says that its saving on duplex demands is for one direction") {
  const std::string hub = R"(
links: [{from: a, to: t}, {from: b, to: t}, {from: a, to: m}, {from: b, to: m}, {from: m, to: t}]
demands: [{from: a, to: t}, {from: t, to: a}, {from: b, to: t}, {from: t, to: b}]
)";
  const Scheme duplex = compare_schemes(hub).schemes[5];
  CHECK(duplex.cost == 5);
  REQUIRE(duplex.notes.size() == 1);
  CHECK(contains(duplex.notes.front(), "one direction"));
  const Scheme each = compare_schemes(hub, {{"directions", "each"}}).schemes[5];
  CHECK(each.cost > 5);
  CHECK(each.notes.empty());
}

TEST_CASE("limits on links cost no more than the rows that cannot keep them") {
  const std::string thin = "{from: s, to: t, installed: 1, modules: []}";
  const SchemeComparison tight =
      compare_schemes("links: [" + thin + ", " + thin + ", " + thin + "]\ndemands: [{from: s, to: t, volume: 2}]");
  CHECK(tight.schemes[3].cost == 0);
  CHECK(tight.schemes[4].cost == 0);
  CHECK_FALSE(tight.schemes[5].cost);
  CHECK(contains(tight.schemes[5].notes.at(0), "more than can be had"));

  const SchemeComparison closed = compare_schemes(
      "links: [{from: s, to: t, modules: []}, {from: s, to: t}, {from: s, to: t}]\ndemands: [{from: s, to: t}]");
  CHECK(closed.schemes[5].cost == 2);
}

TEST_CASE("a stop leaves the later schemes without a plan, and says so") {
  const StopRequest stop;
  Listeners listeners;
  listeners.on_log = [&](const std::string& line) {
    if (line.starts_with("none: ") && contains(line, " ends: ")) stop.request();
  };
  const SchemeComparison compared =
      SchemesJob(Registry::standard()).run(instance_of(parallel_fibres), listeners, {}, stop);
  CHECK(compared.schemes[0].cost == 2);
  CHECK_FALSE(compared.schemes[3].cost);
  CHECK(contains(compared.summary(), "interrupted before its turn"));
}

TEST_CASE("the command reads the instance as it was read for the plan") {
  const Folder folder;
  const std::string network = folder.write("network.yaml", bridged_triangle);
  const std::string plan = folder.path("plan.json");
  REQUIRE(run_survopt({"solve", "spare", network, "--demands", "all-pairs", "--json", plan}).code == 0);
  const Output output = run_survopt({"assess", network, "--plan", plan, "--full"});
  CHECK(output.code == 0);
  CHECK(contains(output.out, "6 in 6 demands"));
  CHECK(run_survopt({"assess", network, "--plan", plan, "--json", plan}).code == 2);
}

}  // namespace
}  // namespace survopt::test
