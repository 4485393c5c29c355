#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/optima.hpp"
#include "survopt/heuristics/spare/rebuilding.hpp"
#include "survopt/heuristics/spare/relaxation.hpp"

namespace survopt::test {
namespace {

/// Runs the check on small seeded tasks, some with modules, capacities, free links or one-way links.
void for_small_tasks(const std::function<void(const spare::Task&, Random&)>& check) {
  const std::vector<std::string> failure_lists{"links", "links,nodes", "links,srlgs"};
  for (std::uint64_t seed = 0; seed < seed_count(24); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 5, 3, {0, 1, 1, 2, 2.5}, seed % 4 == 3);
    const Srlg duct{"duct", {LinkId(0), LinkId(1 + random.below(network.links().size() - 1))}};
    const Instance instance =
        with_links(Instance("uneven", network, random_demands(random, network, 4, {1, 2.5, 7, 8}), {duct}),
                   [&](Link& link) { link.capacity = seed % 5 == 0 ? 20 : infinity; });
    const spare::Task task(instance, {FailureKinds::parse(failure_lists[seed % 3]), seed % 2 == 0 ? 4.0 : 0.0});
    if (!task.flows().empty()) check(task, random);
  }
}

Verdict replay_backups(const spare::Task& task, const spare::Backups& backups) {
  return spare::replay(task.instance(), task.options(), task.make_plan(backups));
}

TEST_CASE("rebuilding finds the optimum of small instances, and states its cost") {
  int improved = 0;
  for_small_tasks([&](const spare::Task& task, Random& random) {
    const double optimum = cheapest_backups(task);
    if (optimum == infinity) return;
    const spare::Backups start = task.fewest_hop_backups();
    const spare::Routing routing = spare::rebuild(task, start, 1000, task.mean_volume(), 0, random, {});
    const Verdict verdict = replay_backups(task, routing.backups);
    REQUIRE(verdict.passed());
    CHECK(verdict.cost == doctest::Approx(routing.cost));
    CHECK(verdict.cost == doctest::Approx(optimum));
    improved += routing.backups == start ? 0 : 1;
  });
  CHECK(improved > 5);
}

TEST_CASE("a dive gives every flow a backup, also when its time is up") {
  for_small_tasks([](const spare::Task& task, Random& random) {
    if (task.has_capacities()) return;
    spare::Relaxation relaxation(task, task.fewest_hop_backups(), spare::Relaxation::Rows::mixing);
    relaxation.advance({});
    for (const Deadline& deadline : {Deadline(), Deadline::after(0)}) {
      const Verdict verdict = replay_backups(task, spare::Relaxation(relaxation).dive(20, random, deadline));
      REQUIRE(verdict.passed());
      CHECK(!exceeds(relaxation.bound(), verdict.cost));
    }
  });
}

}  // namespace
}  // namespace survopt::test
