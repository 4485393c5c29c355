#include "survopt/heuristics/coding/toll_sieve.hpp"

#include <doctest/doctest.h>

#include "support/coding_cases.hpp"
#include "support/networks.hpp"
#include "survopt/heuristics/coding/group_search.hpp"
#include "survopt/heuristics/coding/tree_table.hpp"
#include "survopt/models/base/clock.hpp"

namespace survopt::test {
namespace {

using coding::Members;
using coding::Pool;

/// Ten demands into the node with the most links, some of them from the same source.
Instance crowded_destination(std::uint64_t seed) {
  Random random(seed);
  const std::vector<double> costs = seed % 2 == 0 ? std::vector<double>{0, 1, 2, 5} : std::vector{0.7, 1 / 3.0, 2.1};
  const Network network = random_network(random, 14, 12, costs, seed % 4 == 3);
  NodeId hub(0);
  for (const NodeId node : network.nodes()) hub = network.in(node).size() > network.in(hub).size() ? node : hub;
  std::vector<Demand> demands;
  while (demands.size() < 10) {
    const NodeId source(random.below(14));
    if (source != hub) demands.push_back({source, hub, 1.0 + static_cast<double>(random.below(20))});
  }
  return {"crowded", network, demands};
}

/// Up to a quarter of each demand's cost alone.
coding::Prices random_prices(Random& random, const Pool& pool) {
  std::vector<double> prices;
  for (std::size_t place = 0; place < pool.size(); ++place)
    prices.push_back(pool.uncoded({place}) * static_cast<double>(random.below(6)) / 20);
  return {pool, prices};
}

/// Stands still, and notes how many groups of a pool get their first better bound between two readings.
class BoundWatcher : public Clock {
 public:
  explicit BoundWatcher(const Pool& pool) : pool_(pool) {
    pool.for_each_group({}, [&](const Members& members) {
      unraised_.emplace_back(members, pool.lower(members));
      return true;
    });
  }
  double now() override {
    const std::size_t raised =
        std::erase_if(unraised_, [&](const auto& group) { return pool_.lower(group.first) > group.second; });
    in_all += raised;
    most_at_once = std::max(most_at_once, raised);
    return 0;
  }

  std::size_t in_all = 0;
  std::size_t most_at_once = 0;

 private:
  const Pool& pool_;
  std::vector<std::pair<Members, double>> unraised_;
};

}  // namespace

TEST_CASE("the table of trees has the lengths of the trees that are routed") {
  for (std::uint64_t seed = 0; seed < seed_count(12); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = crowded_destination(seed);
    const coding::Task task(instance, {});
    const Pool pool(task, task.destinations().front());
    std::vector<double> lengths(instance.network().links().size());
    for (double& length : lengths) length = static_cast<double>(random.below(9));
    coding::TreeTable table(task, pool.destination());
    table.set_lengths(lengths);
    coding::StreamTrees router(instance.network());
    pool.for_each_group({}, [&](const Members& members) {
      std::vector<NodeId> sources;
      for (const DemandId demand : pool.demands(members)) sources.push_back(task.demand(demand).from);
      router.set_ends(sources, pool.destination().node);
      router.change_lengths() = lengths;
      for (const coding::Shape& shape : coding::joint_shapes(members.size())) {
        double routed = 0;
        std::vector<LinkId> links;
        for (const coding::SourceSet stream : shape.parts.front()) routed += router.cheapest(stream, links);
        CHECK(table.length(members, shape, routed - 1) == routed);
        CHECK(table.length(members, shape, routed + 3) <= routed + 3);
      }
      return true;
    });
  }
}

TEST_CASE("the sieve's bounds hold against brute force, however much it may neglect") {
  for (std::uint64_t seed = 0; seed < seed_count(4); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = small_coding_instance(seed, 4);
    CodingBruteForce brute(instance);
    const coding::Task task(instance, {});
    Pool pool(task, task.destinations().front());
    pool.keep_shape_bounds({});
    for (const double negligible : {infinity, 2.0, 0.0}) {
      coding::Inquiry inquiry{.prices = random_prices(random, pool), .negligible = negligible};
      coding::sift(pool, inquiry, {});
      CHECK(!exceeds(inquiry.prices.prove_bound({}), brute.optimum(15, 3)));
    }
    CHECK(!exceeds(pool.lower({0, 1, 2}), brute.group_cost(pool.demands({0, 1, 2}))));
  }
}

TEST_CASE("shared tolls rule out groups without a search, and none that pays") {
  std::size_t spared = 0;
  for (std::uint64_t seed = 0; seed < seed_count(6); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = crowded_destination(seed);
    const coding::Task task(instance, {});
    const Pool fresh(task, task.destinations().front());
    Pool pool(task, task.destinations().front());
    pool.keep_shape_bounds({});
    coding::Inquiry inquiry{.prices = random_prices(random, pool), .slack = 0};
    CHECK(coding::sift(pool, inquiry, {}).empty());
    coding::GroupSearch search(task);
    pool.for_each_group({}, [&](const Members& members) {
      const double cost =
          search.route(pool.demands(members), 2 * pool.uncoded(members), coding::GroupSearch::Depth::branching, {})
              .cost;
      CHECK(!exceeds(std::min(pool.lower(members), 2 * pool.uncoded(members)), cost));
      if (exceeds(inquiry.cutoff(members), cost)) CHECK(!exceeds(pool.best_cost(members), cost));
      CHECK(!inquiry.wants(pool, members));
      if (pool.proven(members) == 0 && pool.lower(members) > fresh.lower(members)) ++spared;
      return true;
    });
  }
  CHECK(spared >= 100);
}

TEST_CASE("the sieve watches the deadline while it shares tolls") {
  // No group fits through the two links into x, so the tolls of one search bear on all.
  const Instance one = instance_of(
      "links: [{from: s, to: x}, {from: s, to: x}, {from: x, to: t}, {from: x, to: t}, {from: x, to: t},"
      " {from: x, to: t}]\ndemands: [{from: s, to: t}]");
  const Instance instance = one.with_demands(std::vector<Demand>(12, one.demands().front()));
  const coding::Task task(instance, {});
  Pool pool(task, task.destinations().front());
  pool.keep_shape_bounds({});
  BoundWatcher watcher(pool);
  const ScopedClock driven(watcher);
  coding::Inquiry inquiry{.prices = {pool, std::vector<double>(pool.size())}};
  coding::sift(pool, inquiry, Deadline::after(1));
  CHECK(watcher.in_all >= 200);
  CHECK(watcher.most_at_once <= 32);
}

}  // namespace survopt::test
