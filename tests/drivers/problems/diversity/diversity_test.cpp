#include <doctest/doctest.h>

#include "support/coded_routes.hpp"
#include "support/optima.hpp"
#include "support/program.hpp"
#include "survopt/drivers/problems/diversity/methods.hpp"
#include "survopt/formulations/diversity/fractional_lp.hpp"
#include "survopt/formulations/diversity/reservation_ilp.hpp"
#include "survopt/heuristics/diversity/reservation.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/solve.hpp"

namespace survopt::test {
namespace {

Instance random_connection(Random& random, std::size_t nodes, std::size_t chords,
                           const std::vector<double>& capacities) {
  const Network network = random_network(random, nodes, chords, {0, 1, 1, 2, 2.5, 6}, random.chance(0.3));
  return with_links_changed(network, {NodeId(0), NodeId(1 + random.below(nodes - 1)), 2},
                            [&](Link& link) { link.capacity = capacities[random.below(capacities.size())]; });
}

coded::RouteSearch search_alone(const Instance& instance, const Context& context = {}) {
  return {context, [&](const coded::Parts& parts) {
            return coded::replay_route(instance.network(), instance.demands().front(), parts);
          }};
}

TEST_CASE("diversity: all methods agree with enumeration") {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool bottlenecks = seed % 3 > 0;
    const Instance instance = random_connection(
        random, 4, 1 + random.below(2), bottlenecks ? std::vector<double>{1, 1, 2, 2, 2} : std::vector<double>{2, 3});
    const double optimum = enumerated_optimum(instance, {});
    check_against_optimum(solve("diversity", instance), optimum, true);
    check_against_optimum(solve("diversity", instance, {{"method", "srdc-i"}}), optimum, !bottlenecks);
    for (const std::string method : {"srdc-c", "one-plus-one", "three-paths"}) {
      const Result result = solve("diversity", instance, {{"method", method}});
      check_against_optimum(result, optimum, false);
      if (method == "srdc-c") CHECK(result.verified == (optimum < infinity));
    }
  }
}

TEST_CASE("diversity: the models agree with auto on larger networks") {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance =
        random_connection(random, 9, 5, seed % 4 == 0 ? std::vector<double>{2} : std::vector<double>{1, 2, 2});
    const double optimum = solve("diversity", instance).objective.value_or(infinity);
    coded::RouteSearch search = search_alone(instance);
    diversity::ReservationIlp merged(instance.network(), instance.demands().front());
    search.solve(merged);
    CHECK(
        (optimum == infinity ? search.status() == Status::infeasible : search.objective() == doctest::Approx(optimum)));
    if (seed % 2 == 1) continue;
    const Result ilp =
        solve("diversity", instance, {{"method", "ilp"}, {"no-warm-start", seed % 4 == 0 ? "true" : "false"}});
    check_against_optimum(ilp, optimum, true);
    check_against_optimum(solve("diversity", instance, {{"method", "ilp"}, {"relax", "true"}}), optimum, false);
    const Result bound = solve("diversity", instance, {{"method", "lower-bound"}});
    check_against_optimum(bound, optimum, false);
    if (optimum == infinity) continue;
    CHECK(ilp.record.start_used == (seed % 4 != 0 && optimum > 0));
    coded::RouteSearch whole = search_alone(instance, {.relax = true});
    diversity::FractionalLp all_cuts(instance.network(), instance.demands().front(), false);
    whole.solve(all_cuts);
    CHECK(*bound.bound == doctest::Approx(whole.bound()));
  }
}

TEST_CASE("diversity: a route is a start for each model") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_connection(random, 8, 3, {2});
    const Demand& demand = instance.demands().front();
    const Result result = solve("diversity", instance, {{"method", "srdc-c"}});
    const coded::Parts& parts = result.plan_as<coded::Plan>()->routes.front().parts;
    diversity::Options all_but_one{std::vector<bool>(8, true), std::vector<bool>(8, true)};
    all_but_one.splitters[demand.to] = false;
    const diversity::Task task(instance, all_but_one);
    const auto islands = diversity::make_ilp(task, demand);
    diversity::ReservationIlp merged(instance.network(), demand);
    for (Formulation<coded::Parts>* formulation : {islands.get(), static_cast<Formulation<coded::Parts>*>(&merged)}) {
      milp::Model model;
      formulation->build(model);
      milp::Point point = model.zero_point();
      REQUIRE(formulation->encode(parts, point));
      CHECK(model.check(point).value_or("") == "");
      CHECK(model.objective(point) == doctest::Approx(*result.objective));
    }
  }
}

TEST_CASE("diversity: limited splitters and mergers agree with enumeration") {
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool ample = seed % 2 == 0;
    const Instance instance = random_connection(random, 5, 1 + random.below(2),
                                                ample ? std::vector{infinity} : std::vector<double>{1, 2, 2, 2, 3});
    diversity::Options options;
    OptionMap given;
    for (const auto& [name, members] :
         {std::pair("splitters", &options.splitters), std::pair("mergers", &options.mergers)}) {
      std::vector<std::string> ids;
      for (const NodeId node : instance.network().nodes()) {
        members->push_back(random.chance(0.45));
        if (members->back()) ids.push_back(instance.network()[node].id);
      }
      given[name] = join(ids, ",");
    }
    const double optimum = enumerated_optimum(instance, options);
    check_against_optimum(solve("diversity", instance, given), optimum, true);
    given["method"] = "srdc-i";
    check_against_optimum(solve("diversity", instance, given), optimum, ample);
    if (seed >= 40) continue;
    given["method"] = "ilp";
    given["no-warm-start"] = "true";
    check_against_optimum(solve("diversity", instance, given), optimum, true);
  }
}

TEST_CASE("diversity: the gadget of the hardness proof has a route exactly if its two paths can be disjoint") {
  const auto gadget = [](const std::string& inner_links) {
    std::string links = inner_links;
    for (const std::string& link : split("s s1,s a,s b,a s2,a c,b d,t1 c,t2 d,c t,d t", ',')) {
      const std::vector<std::string> ends = split(link, ' ');
      links += ", {from: " + ends[0] + ", to: " + ends[1] + ", capacity: " + (ends[1] == "t" ? "2}" : "1}");
    }
    return instance_of("directed: true\nlinks: [" + links + "]\ndemands: [{from: s, to: t, volume: 2}]\n");
  };
  for (const std::string method : {"auto", "ilp"}) {
    const OptionMap options{{"method", method}, {"splitters", "a"}, {"mergers", "t"}};
    check_against_optimum(
        solve("diversity", gadget("{from: s1, to: t1, capacity: 1}, {from: s2, to: t2, capacity: 1}"), options), 14,
        true);
    check_against_optimum(
        solve("diversity", gadget("{from: s1, to: t2, capacity: 1}, {from: s2, to: t1, capacity: 1}"), options),
        infinity, true);
  }
}

TEST_CASE("diversity: blocked demands are named with their reason, and the rest are planned") {
  const Instance instance = instance_of(
      "nodes: [a, b, c, d, e]\n"
      "links: [{from: a, to: b, capacity: 2}, {from: b, to: c}, {from: c, to: a}, {id: spur, from: c, to: d}]\n"
      "demands: [{from: a, to: b, volume: 2}, {from: a, to: d}, {from: a, to: e}, {from: a, to: b, volume: 3},\n"
      "          {from: b, to: c, volume: 0}]\n");
  for (const std::string method : {"auto", "srdc-i", "srdc-c", "ilp", "one-plus-one"}) {
    CAPTURE(method);
    const Result result = solve("diversity", instance, {{"method", method}});
    CHECK(result.status == Status::optimal);
    CHECK(result.objective == 6);
    CHECK(result.blocked == 3);
    const std::vector<coded::Route>& routes = result.plan_as<coded::Plan>()->routes;
    CHECK(routes[1].reason == "every path crosses link 'spur'");
    CHECK(routes[2].reason == "no path joins its ends");
    CHECK(contains(routes[3].reason, "not both have room"));
  }
  CHECK(solve("diversity", instance, {{"method", "three-paths"}}).status == Status::unknown);
  CHECK(solve("diversity", instance, {{"method", "lower-bound"}}).bound.value_or(0) == doctest::Approx(6));
  CHECK(solve("diversity", instance.with_demands({instance.demands()[1]})).status == Status::infeasible);
  CHECK(solve("diversity", instance.with_demands({})).status == Status::optimal);
  CHECK(contains(input_error([&] { solve("diversity", instance, {{"mergers", "a,z"}}); }),
                 "--mergers: unknown node 'z'"));
}

TEST_CASE("diversity: the exported model of a demand has its cost as the optimum") {
  const Instance instance = shipped("five-node").with_demands({{NodeId(0), NodeId(1), 1}, {NodeId(0), NodeId(3), 5}});
  const Job job(Registry::standard(), "diversity", {{"method", "ilp"}});
  const ExportedModel exported = job.problem().export_model(instance, job.options(), 1);
  const Result alone = solve("diversity", instance.with_demands({instance.demands()[1]}));
  CHECK(solvers::solve(solvers::cbc(), exported.model.program()).objective == doctest::Approx(*alone.objective));
}

}  // namespace
}  // namespace survopt::test
