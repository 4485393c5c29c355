#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/optima.hpp"
#include "support/program.hpp"
#include "survopt/heuristics/spare/standing_plan.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::test {
namespace {

using doctest::Approx;

Instance random_spare_instance(Random& random, bool directed, double capacity) {
  const Network plain = random_network(random, 5, 2, {0, 1, 1, 2, 2.5}, directed);
  std::vector<Node> nodes;
  std::vector<Link> links;
  for (const NodeId node : plain.nodes()) nodes.push_back(plain[node]);
  for (const LinkId link : plain.links()) links.emplace_back(plain[link]).capacity = capacity;
  const Srlg duct{"duct", {LinkId(random.below(links.size())), LinkId(random.below(links.size()))}};
  return {"random", Network(nodes, links, directed), random_demands(random, plain, 4, {1, 1, 2, 1.5}), {duct}};
}

TEST_CASE("the five-node example has the paper's figures") {
  const Instance instance = shipped("five-node", Traffic::pairs);
  const Result result = solve("spare", instance);
  CHECK(result.status == Status::optimal);
  CHECK(result.objective == 11);
  CHECK(contains(result.summary(), "working capacity    13"));
  CHECK(solve("spare", instance, {{"method", "ilp"}, {"relax", "true"}}).bound.value() == Approx(11));
}

TEST_CASE("exact methods agree with brute force, and bounds and heuristics lie on either side") {
  const std::vector<std::string> failure_lists{"links", "links,nodes", "links,srlgs", "nodes", "srlgs"};
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_spare_instance(random, seed % 4 == 3, seed % 2 == 0 ? 4 : infinity);
    OptionMap options{{"failures", failure_lists[seed % 5]}};
    if (seed % 3 == 0) options["module-size"] = "2";
    const spare::Task task(instance, {FailureKinds::parse(options["failures"]), seed % 3 == 0 ? 2.0 : 0.0});
    const double optimum = cheapest_backups(task);
    const auto run = [&](const OptionMap& more) {
      OptionMap all = options;
      all.insert(more.begin(), more.end());
      return solve("spare", instance, all);
    };
    for (const OptionMap& exact : {OptionMap{}, {{"method", "ilp"}}, {{"method", "ilp"}, {"no-warm-start", "true"}}}) {
      const Result result = run(exact);
      CHECK(result.record.failure.empty());
      CHECK(result.verified == (optimum < infinity));
      if (optimum == infinity) continue;
      CHECK(result.objective.value() == Approx(optimum));
      CHECK(result.gap() == 0);
    }
    infeasible += optimum == infinity ? 1 : 0;
    CHECK(run({{"method", "ilp"}, {"relax", "true"}}).bound.value_or(0) <= optimum + 1e-6);
    for (const std::string method :
         {"heuristic", "ssr", "sr", "spi", "raft", "no-sharing", "annealing", "largest-whole", "levels"}) {
      const Result result = run({{"method", method}});
      CHECK(result.objective.value_or(infinity) >= optimum - 1e-9);
      CHECK(result.bound.value_or(0) <= optimum + 1e-9);
      CHECK((result.verified || task.has_capacities()));
      CHECK((result.status != Status::infeasible || optimum == infinity));
    }
  }
  CHECK(infeasible > 2);
}

TEST_CASE("the reduced model keeps the optimum of the whole one") {
  int reduced = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 7, 4, {1, 2, 3});
    const Instance instance("random", network, random_demands(random, network, 10, {1, 2, 7, 30}));
    OptionMap options{{"threads", "1"}};
    if (seed % 2 == 0) options["module-size"] = "10";
    const Result automatic = solve("spare", instance, options);
    options["method"] = "ilp";
    CHECK(automatic.status == Status::optimal);
    CHECK(automatic.objective == solve("spare", instance, options).objective);
    reduced += automatic.record.model ? 1 : 0;
  }
  CHECK(reduced > 5);
}

TEST_CASE("a chosen working path is the cheapest that leaves a backup") {
  int traps = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 8, 3, {0, 1, 9}, seed % 3 == 0);
    const auto any_link = [&] { return LinkId(random.below(network.links().size())); };
    const Instance instance("random", network, random_demands(random, network, 1),
                            {{"a", {any_link(), any_link(), any_link()}}, {"b", {any_link(), any_link()}}});
    const spare::Options options{{.links = true, .nodes = seed % 2 == 0, .srlgs = true}};
    const auto route_of = [&](const Demand& demand) {
      const Instance one = instance.with_demands({demand});
      const spare::Task task(one, options);
      return task.make_plan(task.fewest_hop_backups()).routes[0];
    };
    Demand demand = instance.demands()[0];
    const spare::Route chosen = route_of(demand);
    double cheapest = infinity;
    double cheapest_usable = infinity;
    for (const Path& path : all_paths(network, demand.from, demand.to)) {
      demand.working = path;
      cheapest = std::min(cheapest, network.cost(path));
      if (is_served(route_of(demand).status)) cheapest_usable = std::min(cheapest_usable, network.cost(path));
    }
    CHECK((chosen.status == Status::infeasible ? infinity : network.cost(chosen.working)) == cheapest_usable);
    traps += cheapest < cheapest_usable && cheapest_usable < infinity ? 1 : 0;
  }
  CHECK(traps > 5);
}

TEST_CASE("a demand behind a bridge is named with it, and the rest is planned") {
  const std::string links =
      "links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {id: spur, from: c, to: d}]\n";
  const Result result = solve("spare", instance_of(links, Traffic::pairs));
  CHECK(result.status == Status::optimal);
  CHECK(result.objective == 3);
  CHECK(result.blocked == 3);
  CHECK(contains(result.plan_as<spare::Plan>()->routes[2].reason, "link spur is a bridge"));
  CHECK(solve("spare", instance_of(links + "demands: [{from: a, to: d}]")).exit_code() == 3);
  CHECK(solve("spare", instance_of(links + "demands: [{from: a, to: b, volume: 0}]")).objective == 0);
}

TEST_CASE("the result does not depend on the threads, and stale news costs capacity") {
  const Instance instance = shipped("nsfnet", Traffic::pairs);
  for (const std::string method : {"heuristic", "ssr"}) {
    const auto spare_with = [&](const std::string& threads) {
      return solve("spare", instance, {{"method", method}, {"threads", threads}}).plan_as<spare::Plan>()->spare;
    };
    CHECK(spare_with("1") == spare_with("3"));
  }
  const auto synced = [&](const std::string& kind, const std::string& period) {
    return solve("spare", instance, {{"method", "sr"}, {"sync", kind}, {"sync-period", period}});
  };
  const Result by_link = synced("link", "1");
  CHECK(by_link.objective == solve("spare", instance, {{"method", "sr"}}).objective);
  CHECK(synced("node", "1").record.figures.at("advertised_entries") == 91 * 21 * 21);
  CHECK(synced("link", "91").objective > by_link.objective);
  CHECK(synced("link", "91").record.figures.at("advertised_entries") < by_link.record.figures.at("advertised_entries"));
}

TEST_CASE("a damaged plan is rejected") {
  const Instance instance = shipped("five-node", Traffic::pairs);
  const spare::Plan good = *solve("spare", instance).plan_as<spare::Plan>();
  const auto fault = [&](const std::function<void(spare::Plan&)>& damage, double module_size = 0) {
    spare::Plan plan = good;
    damage(plan);
    return replay(instance, {.module_size = module_size}, plan).fault;
  };
  CHECK(fault([](auto&) {}).empty());
  CHECK(contains(fault([](auto&) {}, 7), "whole modules"));
  CHECK(contains(fault([](spare::Plan& plan) { *std::ranges::max_element(plan.spare) -= 0.001; }),
                 "of spare capacity when"));
  CHECK(contains(fault([](spare::Plan& plan) { plan.routes[0].backup = plan.routes[0].working; }), "cuts both"));
  CHECK(contains(fault([](spare::Plan& plan) { plan.routes[0].backup.pop_back(); }), "backup is broken"));
  CHECK(contains(fault([](spare::Plan& plan) { plan.routes[0].volume = 0.5; }), "another volume"));
  CHECK(contains(fault([](spare::Plan& plan) { plan.routes[0].status = Status::infeasible; }), "can be protected"));
  CHECK(contains(fault([](spare::Plan& plan) { plan.routes.pop_back(); }), "9 routes for 10"));
}

TEST_CASE("a standing plan takes and drops one demand") {
  const Instance instance = shipped("five-node", Traffic::pairs);
  const spare::Plan before = *solve("spare", instance).plan_as<spare::Plan>();
  spare::StandingPlan standing(instance, {}, before);
  CHECK(is_served(standing.add({NodeId(0), NodeId(1), 3}).status));
  CHECK(standing.cost() > 11);
  CHECK(standing.plan().routes.size() == 11);
  CHECK(standing.plan().routes[4].backup == before.routes[4].backup);
  standing.remove(10);
  CHECK(standing.plan().spare == before.spare);
  CHECK_THROWS_AS(standing.remove(10), InputError);

  const Instance tight = instance_of("links: [{from: a, to: b, capacity: 3}, {from: a, to: b, capacity: 1}]");
  spare::StandingPlan empty(tight, {}, {{}, {0, 0}});
  CHECK(!is_served(empty.add({NodeId(0), NodeId(1), 2}).status));
  CHECK(is_served(empty.add({NodeId(0), NodeId(1), 1}).status));
  CHECK(empty.plan().routes.size() == 1);
}

}  // namespace
}  // namespace survopt::test
