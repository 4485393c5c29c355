#include "survopt/drivers/pipeline/per_demand.hpp"

#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "survopt/heuristics/diversity/parts.hpp"
#include "survopt/models/base/errors.hpp"

namespace survopt::test {
namespace {

TEST_CASE("each demand gets an even share of the time, and later stages see only the open ones") {
  const Instance instance = instance_of(
      "links: [{from: a, to: b}, {from: a, to: b}]\n"
      "demands: [{from: a, to: b, volume: 7}, {from: a, to: b, volume: 2}, {from: a, to: b, volume: 4}]\n");
  const coded::RouteReplay replay = [&](const Demand& demand, const coded::Parts& parts) {
    return coded::replay_route(instance.network(), demand, parts);
  };
  Search<coded::Plan> search({.deadline = Deadline::after(3000)},
                             [&](const coded::Plan& plan) { return coded::replay_routes(instance, plan, replay); });
  const auto run = [](const Demand& demand, coded::RouteSearch& alone) {
    CHECK(alone.deadline().remaining() <= 1000);
    if (demand.volume == 7) return;
    alone.offer(coded::one_plus_one({{LinkId(0)}, {LinkId(1)}}));
    alone.raise_bound(demand.volume == 2 ? 4 : 3);
  };
  std::vector<double> seen_again;
  const auto look = [&](const Demand&, coded::RouteSearch& alone) { seen_again.push_back(alone.bound()); };
  coded::plan_demands(instance, replay, {{"first", run}, {"second", look}}, search);
  CHECK(seen_again == std::vector<double>{0, 3});
  CHECK(search.objective() == 12);
  CHECK(search.bound() == 10);
  const std::vector<coded::Route>& routes = search.best()->routes;
  CHECK(routes[0].status == Status::unknown);
  CHECK(routes[1].status == Status::optimal);
  CHECK(routes[2].status == Status::feasible);
}

TEST_CASE("demands that an interrupt leaves unplanned are unknown, and the rest are kept") {
  const Instance instance =
      instance_of("links: [{from: a, to: b}, {from: a, to: b}]\ndemands: [{from: a, to: b}, {from: b, to: a}]\n");
  const coded::RouteReplay replay = [&](const Demand& demand, const coded::Parts& parts) {
    return coded::replay_route(instance.network(), demand, parts);
  };
  Search<coded::Plan> search({}, [&](const coded::Plan& plan) { return coded::replay_routes(instance, plan, replay); });
  const auto run = [](const Demand&, coded::RouteSearch& alone) {
    alone.offer(coded::one_plus_one({{LinkId(0)}, {LinkId(1)}}));
    interrupt();
  };
  coded::plan_demands(instance, replay, {{"only", run}}, search);
  clear_interrupt();
  CHECK(search.status() == Status::feasible);
  CHECK(search.best()->routes[1].reason == "interrupted");
}

TEST_CASE("a route refutes a solver's bound from another try or stage") {
  const Instance instance =
      instance_of("links: [{from: a, to: b}, {from: a, to: b}]\ndemands: [{from: a, to: b, volume: 2}]\n");
  const coded::RouteReplay replay = [&](const Demand& demand, const coded::Parts& parts) {
    return coded::replay_route(instance.network(), demand, parts);
  };
  for (const bool is_cut_short : {false, true}) {
    for (const int try_with_route : {0, 1}) {
      CAPTURE(is_cut_short);
      CAPTURE(try_with_route);
      Search<coded::Plan> search({},
                                 [&](const coded::Plan& plan) { return coded::replay_routes(instance, plan, replay); });
      int tries = 0;
      const auto run = [&](const Demand&, coded::RouteSearch& alone) {
        if (tries == try_with_route) {
          alone.offer(coded::one_plus_one({{LinkId(0)}, {LinkId(1)}}));
        } else {
          alone.raise_bound(3);
          alone.raise_solver_bound(9);
        }
        if (++tries == 1 && is_cut_short) throw OutOfTime("its turn is over");
      };
      std::vector<coded::Stage> stages(is_cut_short ? 1 : 2, {"solve", run});
      coded::plan_demands(instance, replay, stages, search);
      CHECK(!search.trusts_solver());
      CHECK(search.status() == Status::feasible);
      CHECK(search.bound() == 3);
    }
  }
}

TEST_CASE("the routes do not depend on the number of threads") {
  Random random(5);
  const Network network = random_network(random, 12, 8, {1, 1, 2});
  const Instance instance("random", network, all_pairs(network, false));
  for (const auto& [problem, own] :
       {std::pair("diversity", OptionMap()), std::pair("delay", OptionMap{{"max-differential-delay", "9"}})}) {
    std::vector<std::vector<coded::Parts>> plans;
    for (const char* threads : {"1", "4"}) {
      OptionMap options = own;
      options["threads"] = threads;
      const Result result = solve(problem, instance, options);
      CHECK(result.status == Status::optimal);
      plans.emplace_back();
      for (const coded::Route& route : result.plan_as<coded::Plan>()->routes) plans.back().push_back(route.parts);
    }
    CHECK(plans[0] == plans[1]);
  }
}

}  // namespace
}  // namespace survopt::test
