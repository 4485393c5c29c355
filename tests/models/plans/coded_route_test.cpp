#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/plans/delay.hpp"
#include "survopt/models/plans/diversity.hpp"

namespace survopt::test {
namespace {

Path links_numbered(std::initializer_list<int> numbers) {
  Path path;
  for (const int number : numbers) path.emplace_back(number);
  return path;
}

TEST_CASE("the replay of a coded route rejects each kind of damage") {
  const Instance ring = instance_of(
      "links: [{from: s, to: t, capacity: 2}, {from: s, to: a}, {from: a, to: t}]\n"
      "demands: [{from: s, to: t, volume: 2}]\n");
  const Path direct = links_numbered({0});
  const Path around = links_numbered({1, 2});
  const coded::Route sound{NodeId(0), NodeId(1), Status::optimal, {{{direct}}, {{around}}, {{direct, around}}}};
  CHECK(diversity::replay(ring, {}, {{sound}}).cost == 6);
  const auto fault_after = [&](const std::function<void(coded::Route&)>& damage) {
    coded::Route route = sound;
    damage(route);
    return diversity::replay(ring, {}, {{route}}).fault;
  };
  using coded::Route;
  CHECK(
      contains(fault_after([&](Route& route) { route.parts[2] = {{around}}; }), "a cut of link 'L2' takes two parts"));
  CHECK(contains(fault_after([&](Route& route) { route.parts[2] = {{around, around}}; }), "both paths of an island"));
  CHECK(contains(fault_after([&](Route& route) { route.parts[1] = route.parts[2]; }), "over its capacity"));
  CHECK(contains(fault_after([](Route& route) { route.parts.pop_back(); }), "2 parts"));
  CHECK(contains(fault_after([](Route& route) { route.parts[1][0][0].pop_back(); }), "it ends at 'a'"));
  CHECK(contains(fault_after([](Route& route) { route.parts[2][0][1].pop_back(); }), "it ends at 'a'"));
  CHECK(contains(fault_after([](Route& route) { route.parts[0][0][0] = links_numbered({2}); }), "does not leave"));
  CHECK(contains(fault_after([](Route& route) { route.parts[0][0][0] = links_numbered({9}); }), "not in the network"));
  CHECK(contains(fault_after([](Route& route) { route.parts[0][0].clear(); }), "a segment is one path"));
  CHECK(contains(fault_after([](Route& route) { route.parts[0].clear(); }), "it ends at 's'"));
  CHECK(contains(fault_after([](Route& route) { route.to = NodeId(2); }), "its ends"));
  CHECK(contains(fault_after([](Route& route) { route.status = Status::unknown; }), "yet has parts"));
  CHECK(contains(fault_after([](Route& route) { route = {route.from, route.to, Status::infeasible}; }),
                 "called infeasible"));
  CHECK(contains(diversity::replay(ring, {}, {}).fault, "0 routes for 1 demand"));
  CHECK(contains(diversity::replay(ring, {.splitters = {false, true, true}}, {{sound}}).fault, "no splitter"));
  CHECK(contains(diversity::replay(ring, {.mergers = {true, false, true}}, {{sound}}).fault, "no merger"));
}

TEST_CASE("the replay of delays sees one cut slow two islands") {
  const Instance instance = instance_of(
      "nodes: [s, t, a]\n"
      "links: [{from: s, to: a, delay: 1}, {from: s, to: a, delay: 3}, {from: s, to: t, delay: 1},\n"
      "        {from: a, to: t, delay: 4}, {from: s, to: t, delay: 3}, {from: s, to: t, delay: 3}]\n"
      "demands: [{from: s, to: t}]\n");
  const coded::Part two_islands{{links_numbered({0}), links_numbered({1})},
                                {links_numbered({0, 2}), links_numbered({3})}};
  const coded::Parts parts{{{links_numbered({4})}}, {{links_numbered({5})}}, two_islands};
  const delay::Timing timing = delay::time_route(instance.network(), parts);
  CHECK(timing.delay[2] == 3);
  CHECK(timing.increase[2] == 2);
  CHECK(timing.worst_delay[2] == 7);
  CHECK(timing.slowest_cut == LinkId(0));
  const auto fault = [&](const delay::Options& bounds) {
    return delay::replay_route(instance.network(), bounds, instance.demands().front(), parts).fault;
  };
  CHECK(fault({7, 2}) == "");
  CHECK(fault({.max_delay = 6}) == "after a cut of link 'L1', a part takes 7 ms, over the bound of 6");
  CHECK(contains(fault({.max_differential = 1}), "part 3 can lag behind part 1 by 2 ms"));
}

TEST_CASE("saved coded routes pass verify, and fail under a tighter bound") {
  const Folder folder;
  const std::string network = source_file("instances/nsfnet.yaml");
  const std::string saved = folder.path("result.json");
  CHECK(run_survopt({"solve", "diversity", network, "--json", saved}).code == 0);
  CHECK(run_survopt({"verify", network, saved}).code == 0);
  CHECK(run_survopt({"solve", "delay", network, "--max-delay", "40", "--json", saved}).code == 0);
  CHECK(run_survopt({"verify", network, saved}).code == 0);
  CHECK(run_survopt({"verify", network, saved, "--max-delay", "10"}).code == 1);
}

TEST_CASE("verify rejects a coded route whose stated volume or cost is wrong") {
  const Folder folder;
  const std::string network = folder.write(
      "ring.yaml",
      "links: [{from: s, to: t, delay: 1}, {from: s, to: t, delay: 1}]\ndemands: [{from: s, to: t, volume: 3}]\n");
  const auto check_edit = [&](const std::string& right, const std::string& wrong, const std::string& fault) {
    std::string result = folder.read("result.json");
    const std::size_t place = result.find(right);
    REQUIRE(place != std::string::npos);
    const auto run =
        run_survopt({"verify", network, folder.write("edited.json", result.replace(place, right.size(), wrong))});
    CHECK(run.code == 1);
    CHECK(contains(run.out + run.err, fault));
  };
  const auto check_edits = [&] {
    check_edit(R"("volume": 3)", R"("volume": 0)", "it states a volume of 0, but has 3");
    check_edit(R"("cost": 6)", R"("cost": -1)", "it states a cost of -1, but has 6");
  };
  REQUIRE(run_survopt({"solve", "diversity", network, "--json", folder.path("result.json")}).code == 0);
  check_edits();
  REQUIRE(run_survopt({"solve", "delay", network, "--max-delay", "9", "--json", folder.path("result.json")}).code == 0);
  check_edits();
}

}  // namespace
}  // namespace survopt::test
