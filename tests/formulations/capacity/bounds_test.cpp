#include <doctest/doctest.h>

#include "support/capacity_cases.hpp"
#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/formulations/capacity/pair_lp.hpp"
#include "survopt/heuristics/capacity/all_pairs.hpp"
#include "survopt/heuristics/capacity/sharing.hpp"

namespace survopt::test {
namespace {

capacity::Options options_of(const CapacityCase& example, capacity::Protection protection) {
  const auto is = [&](const std::string& option, const std::string& value) {
    return example.options.contains(option) && example.options.at(option) == value;
  };
  using capacity::Directions;
  capacity::Options options{.protection = protection,
                            .directions = is("directions", "each")  ? Directions::each
                                          : is("directions", "sum") ? Directions::sum
                                                                    : Directions::duplex,
                            .one_module = is("modules", "one"),
                            .setup_costs = !is("setup-costs", "no"),
                            .max_utilization = is("max-utilization", "0.75") ? 0.75 : 1};
  if (example.options.contains("failures")) options.failures = FailureKinds::parse(example.options.at("failures"));
  return options;
}

double pair_lp_bound(const capacity::Task& task) {
  Search<capacity::Plan> search({}, [](const capacity::Plan&) { return Verdict::failed("no plan is expected"); });
  capacity::Cutter cutter(task, {});
  capacity::PairLp pairs(task, cutter);
  search.solve(pairs);
  CHECK(search.record().failure == "");
  CHECK(search.reason() == "");
  return search.bound();
}

TEST_CASE("the LP of pairs bounds the optimum of dedicated") {
  for (std::uint64_t seed = 0; seed < seed_count(40); ++seed) {
    CAPTURE(seed);
    const CapacityCase example = random_capacity_case(seed, {{"protection", "dedicated"}});
    const capacity::Task task(example.instance, options_of(example, capacity::Protection::dedicated));
    if (capacity::scenarios_pair_paths(task))
      CHECK(pair_lp_bound(task) <= cheapest_paths(example) * (1 + tolerance_of::optimality));
  }
}

TEST_CASE("the LP of pairs rounds the load of each link") {
  const Instance ring = instance_of(
      "{links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: a, cost: 5}],"
      " demands: [{from: a, to: b, volume: 7}, {from: c, to: d, volume: 4}]}");
  const capacity::Task task(ring, {.protection = capacity::Protection::dedicated, .module_size = 10});
  CHECK(pair_lp_bound(task) == doctest::Approx(160));
}

TEST_CASE("first pairs that overfill a limit prove nothing, and explain nothing") {
  const Instance instance = instance_of(
      "{links: [{from: a, to: b, capacity: 1}, {from: a, to: b, cost: 2}, {from: a, to: b, cost: 3}],"
      " demands: [{from: a, to: b, volume: 2}]}");
  CHECK(pair_lp_bound(capacity::Task(instance, {.protection = capacity::Protection::dedicated})) <= 10);
}

TEST_CASE("no pairs are priced after the deadline") {
  const Instance instance = instance_of("{links: [{from: a, to: b}, {from: a, to: b}], demands: [{from: a, to: b}]}");
  const capacity::Task shared(instance, {.protection = capacity::Protection::shared});
  CHECK(capacity::SharingFinder(shared).search({}, {}).need > 0);
  CHECK(capacity::SharingFinder(shared).search({}, Deadline::after(0)).need == 0);

  const capacity::Task dedicated(instance, {.protection = capacity::Protection::dedicated});
  capacity::Cutter cutter(dedicated, Deadline::after(0));
  milp::Model model;
  CHECK_THROWS_AS(capacity::PairLp(dedicated, cutter).build(model), OutOfTime);
}

TEST_CASE("every choice of pairs meets the inequalities of shared") {
  for (std::uint64_t seed = 0; seed < seed_count(40); ++seed) {
    CAPTURE(seed);
    const CapacityCase example = random_capacity_case(seed, {{"protection", "shared"}});
    const capacity::Task task(example.instance, options_of(example, capacity::Protection::shared));
    if (!capacity::SharingFinder::applies(task)) continue;
    const auto pairs = capacity::all_path_pairs(task, 100'000, {});
    REQUIRE(pairs);
    capacity::SharingFinder finder(task);
    Random random(seed);
    for (int choice = 0; choice < 5; ++choice) {
      capacity::Loads loads(task);
      for (const capacity::FlowId flow : task.flows()) {
        capacity::Footprint footprint;
        footprint.trace(task, task[flow], (*pairs)[flow][random.below((*pairs)[flow].size())]);
        loads.add(footprint, task[flow].size);
      }
      std::vector<double> peaks;
      for (const LinkId link : task.network().links()) peaks.push_back(loads.peak(link));
      for (int search = 0; search < 15; ++search) CHECK(!finder.search(peaks, {}).is_violated(peaks));
    }
  }
}

TEST_CASE("the inequalities of shared know that working capacity stays reserved") {
  // Rerouting needs less, since a cut frees the rest of the paths that it hits.
  const Instance ring = instance_of(
      "{links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: a}],"
      " demands: [{from: a, to: c, working: [L1, L2]}, {from: b, to: d, working: [L2, L3]}, {from: a, to: b}]}");
  const capacity::Task task(ring, {.protection = capacity::Protection::shared});
  capacity::SharingFinder finder(task);
  double need = 0;
  for (int search = 0; search < 40; ++search) need = std::max(need, finder.search({}, {}).need);
  CHECK(need == doctest::Approx(*solve("capacity", ring).objective).epsilon(0.02));
  CHECK(need > *solve("capacity", ring, {{"protection", "reroute"}}).objective);
}

}  // namespace
}  // namespace survopt::test
