#include "survopt/models/plans/coding.hpp"

#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"

namespace survopt::test {
namespace {

/// Sources a and b reach t directly and through m; x hangs on a bridge.
Instance coding_butterfly(const std::string& more = "", const std::string& trunk = "") {
  return instance_of(more + R"(
links: [{from: a, to: t}, {from: b, to: t}, {from: a, to: m}, {from: b, to: m}, {from: m, to: t)" +
                         trunk + R"(}, {from: x, to: m}]
demands: [{from: a, to: t, volume: 2}, {from: b, to: t, volume: 2}, {from: x, to: t}, {from: a, to: m, volume: 0}]
)",
                     Traffic::both_ways);
}

coding::Plan coded_pair() {
  const DemandId a(0);
  const DemandId b(1);
  return {{{{a, b}, 2, {{{a}, {LinkId(0)}}, {{b}, {LinkId(1)}}, {{a, b}, {LinkId(2), LinkId(3), LinkId(4)}}}}}};
}

}  // namespace

TEST_CASE("the coding replay pays a shared link once, and counts a demand behind a bridge as blocked") {
  const Instance instance = coding_butterfly();
  const Verdict verdict = coding::replay(instance, {}, coded_pair());
  CHECK(verdict.fault == "");
  CHECK(verdict.cost == 10);
  CHECK(verdict.served == 3);
  CHECK(verdict.infeasible == 1);
  CHECK(coding::coding_nodes(instance, coded_pair().groups[0].streams[2]) ==
        std::vector{*instance.network().find_node("m")});
}

TEST_CASE("the coding replay rejects a damaged plan") {
  const Instance instance = coding_butterfly();
  const auto fault_after = [&](const std::function<void(coding::Group&)>& damage) {
    coding::Plan plan = coded_pair();
    damage(plan.groups[0]);
    return coding::replay(instance, {}, plan).fault;
  };
  using coding::Group;
  CHECK(contains(fault_after([](Group& group) { group.streams.pop_back(); }), "after link L1 is cut"));
  CHECK(contains(fault_after([](Group& group) { group.streams.clear(); }), "even without a failure"));
  CHECK(contains(fault_after([](Group& group) { group.streams[2].carries.pop_back(); }), "after link L2 is cut"));
  CHECK(contains(fault_after([](Group& group) { group.streams[0].links = {LinkId(2), LinkId(4)}; }), "after link L3"));
  CHECK(contains(fault_after([](Group& group) { group.streams[2].links.pop_back(); }), "no tree"));
  CHECK(contains(fault_after([](Group& group) { group.streams[2].links.emplace_back(0); }), "no tree"));
  CHECK(contains(fault_after([](Group& group) { group.streams[0].links.emplace_back(0); }), "no tree"));
  CHECK(contains(fault_after([](Group& group) { group.streams[0].links = {LinkId(1)}; }), "misses the source"));
  CHECK(contains(fault_after([](Group& group) { group.streams[0].links = {LinkId(9)}; }), "does not have"));
  CHECK(contains(fault_after([](Group& group) { group.streams[0].carries.emplace_back(0); }), "twice"));
  CHECK(contains(fault_after([](Group& group) { group.streams[0].carries.emplace_back(2); }), "another group"));
  CHECK(contains(fault_after([](Group& group) { group.demands.emplace_back(3); }), "different destinations"));
  CHECK(contains(fault_after([](Group& group) { group.demands.emplace_back(7); }), "does not have"));
  CHECK(contains(fault_after([](Group& group) { group.demands.clear(); }), "0 demands"));
  CHECK(contains(fault_after([](Group& group) { group.volume = 1.5; }), "its groups carry 1.5"));
  CHECK(contains(fault_after([](Group& group) { group.volume = -2; }), "negative"));
  CHECK(contains(coding::replay(instance, {.group_size = 1}, coded_pair()).fault, "the group size is 1"));
  CHECK(contains(coding::replay(instance, {}, {}).fault, "its groups carry 0"));
}

TEST_CASE("the coding replay minds capacities and one-way links") {
  CHECK(contains(coding::replay(coding_butterfly("", ", capacity: 1"), {}, coded_pair()).fault, "above its capacity"));
  const Instance one_way = coding_butterfly("directed: true");
  CHECK(coding::replay(one_way, {}, coded_pair()).infeasible == 2);
  coding::Plan backwards = coded_pair();
  backwards.groups[0].streams[0].links = {LinkId(2), LinkId(3), LinkId(1)};
  CHECK(contains(coding::replay(one_way, {}, backwards).fault, "no tree"));
  CHECK(contains(coding::replay(one_way, {}, {}).fault, "its groups carry 0"));
}

}  // namespace survopt::test
