#include "survopt/models/plans/capacity.hpp"

#include <doctest/doctest.h>

#include "support/capacity_cases.hpp"
#include "support/program.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::test {
namespace {

void check_capacity_method(const CapacityCase& example, OptionMap options, double optimum) {
  options.insert(example.options.begin(), example.options.end());
  options.insert({"threads", "1"});
  const Job job(Registry::standard(), "capacity", options);
  const Result result = job.run(example.instance);
  CAPTURE(result.json());
  CAPTURE(optimum);
  CHECK(result.record.failure == "");
  if (result.bound) CHECK(*result.bound <= optimum * (1 + tolerance_of::optimality));
  if (options.contains("relax")) return;
  if (result.method != "heuristic") CHECK(result.status == (optimum < infinity ? Status::optimal : Status::infeasible));
  if (!result.verified) return;
  CHECK(*result.objective >= optimum * (1 - tolerance_of::optimality));
  if (result.status == Status::optimal)
    CHECK(*result.objective == doctest::Approx(optimum).epsilon(tolerance_of::contradiction));
  const Verdict saved =
      job.problem().verify(example.instance, job.options(), parse_json(result.json(), "result").at("plan"));
  CHECK(saved.fault == "");
  CHECK(saved.cost == doctest::Approx(*result.objective));
}

void check_capacity_methods(const OptionMap& protection, double (*optimum_of)(const CapacityCase&)) {
  for (std::uint64_t seed = 0; seed < seed_count(18); ++seed) {
    CAPTURE(seed);
    const CapacityCase example = random_capacity_case(seed, protection);
    const double optimum = optimum_of(example);
    check_capacity_method(example, {}, optimum);
    check_capacity_method(example, {{"method", "ilp"}, {"no-warm-start", seed % 3 == 0 ? "false" : "true"}}, optimum);
    check_capacity_method(example, {{"method", "ilp"}, {"relax", "true"}}, optimum);
    if (seed % 9 == 0) check_capacity_method(example, {{"method", "heuristic"}}, optimum);
  }
}

TEST_CASE("capacity on paths agrees with brute force") {
  for (const std::string protection : {"none", "dedicated", "shared"})
    check_capacity_methods({{"protection", protection}}, cheapest_paths);
}

TEST_CASE("capacity with split traffic agrees with a model of all paths") {
  check_capacity_methods({{"protection", "none"}, {"routing", "split"}}, cheapest_splitting);
  check_capacity_methods({{"protection", "reroute"}}, cheapest_splitting);
}

TEST_CASE("capacity proves the same on two threads, and each protection costs at least the one before it") {
  Random random(3);
  const Network network = random_network(random, 6, 3, {2, 3, 5});
  const Instance instance("mesh", network, random_demands(random, network, 7, {2, 3, 8}));
  double before = 0;
  for (const std::string protection : {"none", "reroute", "shared", "dedicated"}) {
    OptionMap options{{"protection", protection}, {"module-size", "10"}, {"threads", "2"}};
    const Result result = solve("capacity", instance, options);
    options["threads"] = "1";
    REQUIRE(result.status == Status::optimal);
    CHECK(result.objective == solve("capacity", instance, options).objective);
    CHECK(*result.objective >= before);
    before = *result.objective;
  }
}

const std::string ring_with_spur = R"(
links:
  - {from: a, to: b, installed: 10, modules: [{capacity: 10, cost: 7}]}
  - {from: b, to: c, modules: [{capacity: 10, cost: 7}, {capacity: 40, cost: 12}], setup_cost: 5}
  - {from: c, to: a, installed: 40, modules: [], routing_cost: 0.5}
  - {from: c, to: d, cost: 2}
  - {from: x, to: y}
)";

TEST_CASE("capacity closes a link whose set-up is dearer than all its modules, and bounds what the set-ups cost") {
  std::string links;
  for (const std::string ends : {"ab", "bc", "cd", "da", "ac"}) {
    links += "{from: " + ends.substr(0, 1) + ", to: " + ends.substr(1) +
             ", setup_cost: 100, modules: [{capacity: 1, cost: 1}]},";
  }
  std::string demands = "{from: b, to: d, volume: 1},";
  for (int demand = 0; demand < 12; ++demand) demands += "{from: a, to: c, volume: 1},";
  const Instance instance = instance_of("{links: [" + links + "], demands: [" + demands + "]}");
  const OptionMap options{{"protection", "dedicated"}, {"directions", "sum"}};
  OptionMap heuristic = options;
  heuristic["method"] = "heuristic";
  // The ring alone, with 13 modules on each link.
  CHECK(solve("capacity", instance, heuristic).objective == 452);
  CHECK(solve("capacity", instance, options).bound == 452);
}

TEST_CASE("the summary of capacity is a shopping list that names the bridges and what is blocked") {
  const Result result = solve(
      "capacity", instance_of(ring_with_spur + "demands: [{from: a, to: d, volume: 15}, {from: a, to: x, volume: 5}]"));
  CHECK(result.status == Status::optimal);
  CHECK(result.objective == 7 + 17 + 30);
  CHECK(result.blocked == 1);
  const capacity::Route& route = result.plan_as<capacity::Plan>()->routes.front();
  CHECK(route.working == Path{LinkId(0), LinkId(1), LinkId(3)});
  CHECK(route.backup == Path{LinkId(2), LinkId(3)});
  CHECK(result.table("links").row(1) == TableRow{"L2", "b", "c", 0, "1 x 40 + set-up", 40, 17, 15, 0.375, {}});
  CHECK(result.table("links").row(2).back() == "link L1");
  CHECK(result.table("exposures").row(0) == TableRow{"link L4", "c - d", "a bridge", 1, 15, 0.75});
  CHECK(contains(result.summary(), "1 demand, 25.00% of the traffic"));
}

TEST_CASE("where limits rule out a plan, capacity names the failure, the cut and the shortfall") {
  const Instance instance = instance_of(
      "links: [{from: a, to: b, capacity: 30}, {from: b, to: c, capacity: 30}, {from: c, to: a}]\n"
      "demands: [{from: a, to: b, volume: 20}, {from: a, to: c, volume: 15}]");
  for (const std::string protection : {"shared", "reroute"}) {
    const Result result = solve("capacity", instance, {{"protection", protection}});
    CHECK(result.status == Status::infeasible);
    CHECK(
        result.reason ==
        "after the failure of link L3, the cut of L1 (a - b) must carry 35, and its limits allow 30: a shortfall of 5");
  }
  const Instance thin = instance_of(
      "links: [{from: a, to: b, capacity: 3}, {from: a, to: b, capacity: 3}]\ndemands: [{from: a, to: b, volume: 4}]");
  CHECK(contains(solve("capacity", thin, {{"protection", "none"}}).reason, "carries 4 and may carry 3"));
  CHECK(solve("capacity", thin, {{"protection", "none"}, {"routing", "split"}}).objective == 4);
}

TEST_CASE("a demand that the SRLGs allow no safe pair is carried, and exposed to the fewest failures") {
  const Instance instance = instance_of(
      "links: [{from: a, to: b}, {from: a, to: b}, {from: a, to: b, cost: 9}]\ndemands: [{from: a, to: b}]\n"
      "srlgs: [{id: x, links: [L1, L2]}, {id: y, links: [L1, L2]}, {id: z, links: [L2, L3]}, {id: v, links: [L2, L3]},"
      " {id: w, links: [L1, L3]}]");
  const Result result = solve("capacity", instance, {{"failures", "links,srlgs"}});
  CHECK(result.objective == 10);
  CHECK(result.table("exposures").row(0) == TableRow{"srlg w", {}, "it cuts both paths", 1, 1, 1});
}

TEST_CASE("capacity sees a shortfall that only the replay can tell from none") {
  const Instance instance =
      instance_of("{links: [{from: a, to: b, capacity: 10}], demands: [{from: a, to: b, volume: 10.00000005}]}");
  CHECK(solve("capacity", instance, {{"module-size", "10"}}).status == Status::infeasible);
}

TEST_CASE("without protection, capacity names the bridges of a directed network too") {
  const Instance ring = instance_of(
      "{directed: true, links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}], demands: [{from: a, to: c}]}");
  CHECK(solve("capacity", ring, {{"protection", "none"}}).table("exposures").size == 2);
}

TEST_CASE("the help of a problem words shared options in its own way") {
  const std::string help = run_survopt({"solve", "capacity", "--help"}).out;
  CHECK(contains(help, "none|dedicated|shared|reroute"));
  CHECK(!contains(help, "lightpath"));
}

TEST_CASE("capacity refuses options that it cannot honour") {
  const auto refusal = [](const OptionMap& options) {
    return input_error([&] { Job(Registry::standard(), "capacity", options); });
  };
  CHECK(contains(refusal({{"routing", "split"}}), "does not go with --protection shared"));
  CHECK(contains(refusal({{"protection", "none"}, {"failures", "nodes"}}), "does not apply"));
  CHECK(contains(refusal({{"failures", "link-pairs"}}), "needs --protection reroute"));
  CHECK(contains(
      input_error([] {
        solve("capacity",
              instance_of("{links: [{from: a, to: b, installed: 5, capacity: 4}], demands: [{from: a, to: b}]}"));
      }),
      "above its capacity limit"));
}

TEST_CASE("the replay of capacity rejects damaged plans") {
  using capacity::Plan;
  const Instance instance = instance_of(ring_with_spur + "demands: [{from: a, to: d, volume: 15}]");
  const auto fault_of = [&](capacity::Protection protection, const std::function<void(Plan&)>& damage) {
    const std::string name = protection == capacity::Protection::shared ? "shared" : "reroute";
    Plan plan = *solve("capacity", instance, {{"protection", name}}).plan_as<Plan>();
    damage(plan);
    return capacity::replay(instance, {.protection = protection}, plan).fault;
  };
  for (const auto protection : {capacity::Protection::shared, capacity::Protection::reroute}) {
    CHECK(fault_of(protection, [](Plan&) {}) == "");
    CHECK(contains(fault_of(protection, [](Plan& plan) { plan.purchases[0] = {{0}, 0}; }),
                   "link L1 carries 15 and may carry 10"));
    CHECK(contains(fault_of(protection, [](Plan& plan) { plan.purchases[0].modules = {0}; }), "than its modules hold"));
    CHECK(contains(fault_of(protection, [](Plan& plan) { plan.routes[0].exposed_to.clear(); }), "exposed_to"));
    CHECK(
        contains(fault_of(protection, [](Plan& plan) { plan.routes[0].status = Status::infeasible; }), "not carried"));
    CHECK(contains(fault_of(protection, [](Plan& plan) { plan.peaks[3].load = 0; }), "said to peak at 0"));
    CHECK(contains(fault_of(protection, [](Plan& plan) { plan.peaks[2].failure = FailureId(2); }), "said to peak"));
    CHECK(contains(fault_of(protection, [](Plan& plan) { plan.peaks[0].load = 99; }), "said to peak at 99"));
  }
  CHECK(contains(fault_of(capacity::Protection::shared, [](Plan& plan) { plan.routes[0].backup.clear(); }),
                 "leaves it no path"));
  CHECK(contains(fault_of(capacity::Protection::reroute, [](Plan& plan) { plan.splitting.states[1].clear(); }),
                 "0 of its 15 is routed"));
  CHECK(contains(
      fault_of(capacity::Protection::reroute, [](Plan& plan) { plan.splitting.states[1] = plan.splitting.states[3]; }),
      "over a failed link"));
}

TEST_CASE("a saved plan of split traffic needs no routes, and is routed anew") {
  const Instance instance = instance_of(
      "links: [{from: a, to: b}, {from: a, to: b}, {from: a, to: b}]\ndemands: [{from: a, to: b, volume: 4}]");
  const Job job(Registry::standard(), "capacity", {{"protection", "reroute"}});
  const auto verdict = [&](const std::string& last) {
    const std::string entry = "{modules: [], added: 2, load: 0}";
    return job.problem().verify(
        instance, job.options(),
        parse_yaml("links: {L1: " + entry + ", L2: " + entry + ", L3: {modules: [], load: 0, added: " + last + "}}",
                   "plan"));
  };
  CHECK(verdict("2, price: 2").cost == 6);
  CHECK(contains(input_error([&] { verdict("2, price: 0"); }), "what is bought here costs 2"));
  CHECK(contains(verdict("1.99").fault, "after the failure of link L1"));
}

}  // namespace
}  // namespace survopt::test
