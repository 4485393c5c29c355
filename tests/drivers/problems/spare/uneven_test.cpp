#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/optima.hpp"
#include "survopt/drivers/problems/spare/level_sum.hpp"
#include "survopt/drivers/problems/spare/tree_search.hpp"

namespace survopt::test {
namespace {

double tree_bound(const spare::Task& task, int steps) {
  spare::BoundTree tree(task, {});
  for (int step = 0; step < steps && tree.step(infinity, {}); ++step) {
  }
  return tree.bound();
}

/// The plan in hand is a poor one, so that it caps no bound that is too high.
double level_bound(const spare::Task& task) {
  Search<spare::Plan> search(
      {}, [&](const spare::Plan& plan) { return spare::replay(task.instance(), task.options(), plan); });
  REQUIRE(search.offer(task.make_dedicated_plan(task.fewest_hop_backups())).passed());
  spare::bound_by_levels(task, search, {});
  CHECK(search.record().failure == "");
  return search.bound();
}

TEST_CASE("the bounds for uneven traffic are at most the optimum") {
  const std::vector<std::string> failure_lists{"links", "links,nodes", "links,srlgs", "nodes", "srlgs"};
  int tight = 0;
  for (std::uint64_t seed = 0; seed < seed_count(30); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 5, 3, {0, 1, 1, 2, 2.5}, seed % 4 == 3);
    const Srlg duct{"duct", {LinkId(0), LinkId(1 + random.below(network.links().size() - 1))}};
    const Instance instance("uneven", network, random_demands(random, network, 4, {1, 2.5, 7, 8, 30}), {duct});
    const spare::Task task(instance, {FailureKinds::parse(failure_lists[seed % 5]), seed % 3 == 0 ? 4.0 : 0.0});
    if (task.flows().empty()) continue;
    const double optimum = cheapest_backups(task);
    const double by_tree = tree_bound(task, 40);
    CHECK(by_tree <= optimum * (1 + tolerance_of::rounding));
    CHECK(level_bound(task) <= optimum * (1 + tolerance_of::optimality));
    tight += by_tree > 0.99 * optimum ? 1 : 0;
  }
  CHECK(tight > 15);
}

TEST_CASE("the tree and the restarts close a gap in turns, and on two threads") {
  for (std::uint64_t seed = 0; seed < seed_count(6); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 5, 3, {1, 2, 2.5});
    const Instance instance("uneven", network, random_demands(random, network, 4, {1, 2.5, 7, 8, 30}), {});
    const spare::Task task(instance, {});
    Context context;
    context.threads = 1 + static_cast<int>(seed % 2);
    context.gap = 0.2;
    Search<spare::Plan> search(context, [&](const spare::Plan& plan) { return spare::replay(instance, {}, plan); });
    spare::Restarts restarts(task, search, spare::Restarts::Bound::kept);
    REQUIRE(restarts.open());
    spare::TreeSearch(task, restarts, search).run_until_stalled();
    CHECK(search.settled());
    CHECK(!exceeds(search.bound(), cheapest_backups(task)));
  }
}

TEST_CASE("a tree whose time is up before its first pass has a bound of 0") {
  const Instance instance = instance_of("{links: [{from: a, to: b}, {from: a, to: b}], demands: [{from: a, to: b}]}");
  const spare::Task task(instance, {});
  spare::BoundTree tree(task, Deadline::after(0));
  tree.step(infinity, Deadline::after(0));
  CHECK(tree.bound() == 0);
}

TEST_CASE("no tree is planted where one node would fill its memory") {
  Random random(1);
  const Network network = random_network(random, 200, 2400);
  const Instance instance("wide", network, random_demands(random, network, 2, {1, 5}), {});
  const spare::Task task(instance, {});
  const spare::BoundTree tree(task, {});
  CHECK(tree.bound() == 0);
  CHECK(tree.lowest() == nullptr);
}

TEST_CASE("levels close the gap that splitting leaves on a complete graph") {
  std::string links;
  for (const std::string pair : {"ab", "ac", "ad", "ae", "bc", "bd", "be", "cd", "ce", "de"})
    links += "{from: " + pair.substr(0, 1) + ", to: " + pair.substr(1) + "},";
  const Instance instance = instance_of(
      "{links: [" + links +
      "], demands: [{from: a, to: b, volume: 9}, {from: c, to: d, volume: 8}, {from: a, to: e, volume: 3}]}");
  const spare::Task task(instance, {});
  const double optimum = cheapest_backups(task);
  CHECK(*solve("spare", instance, {{"method", "ilp"}, {"relax", "true"}}).bound < 0.85 * optimum);
  CHECK(*solve("spare", instance, {{"method", "levels"}, {"relax", "true"}}).bound > 0.9 * optimum);
  CHECK(solve("spare", instance, {{"method", "largest-whole"}}).bound == optimum);
  CHECK(level_bound(task) > 0.95 * optimum);
  CHECK(tree_bound(task, 300) > 0.95 * optimum);
}

}  // namespace
}  // namespace survopt::test
