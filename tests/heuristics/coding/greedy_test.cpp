#include "survopt/heuristics/coding/greedy.hpp"

#include <doctest/doctest.h>

#include <set>

#include "support/networks.hpp"
#include "survopt/heuristics/coding/shapes.hpp"

namespace survopt::test {
namespace {

/// Four demands that cost 20 each alone, and links of cost 1 from which to make up groups of any cost.
struct MadeUpPool {
  explicit MadeUpPool(const std::vector<double>& volumes, std::size_t group_size = 2)
      : instance(with_volumes(volumes)), task(instance, {group_size}), pool(task, task.destinations().front()) {}

  static Instance with_volumes(const std::vector<double>& volumes) {
    const Instance plain = instance_of(
        "links: [{from: s, to: t, cost: 10}, {from: s, to: t, cost: 10}, {from: s, to: t, cost: 10},"
        " {from: s, to: t, cost: 10}, {from: x, to: y}]");
    std::vector<Demand> demands;
    for (const double volume : volumes) demands.push_back({NodeId(0), NodeId(1), volume});
    return plain.with_demands(demands);
  }

  void add(const coding::Members& members, std::size_t saving) {
    pool.add({pool.demands(members), 1, {{{}, std::vector(20 * members.size() - saving, LinkId(4))}}});
  }
  double greedy_saving() const { return pool.cost({}) - pool.cost(coding::select_by_effective_gain(pool, {})); }

  Instance instance;
  coding::Task task;
  coding::Pool pool;
};

}  // namespace

TEST_CASE("the largest effective gain goes first, even where that is a mistake") {
  MadeUpPool made({1, 1, 1, 1});
  made.add({1, 2}, 5);
  made.add({0, 1}, 4);
  made.add({2, 3}, 4);
  CHECK(made.greedy_saving() == 5);
}

TEST_CASE("each choice of the leftover demand is tried") {
  MadeUpPool made({1, 1, 1, 1, 1});
  made.add({1, 4}, 5);
  made.add({0, 1}, 4);
  made.add({2, 4}, 4);
  made.add({2, 3}, 3);
  made.add({3, 4}, 4);
  made.add({0, 3}, 1);
  CHECK(made.greedy_saving() == 8);
  MadeUpPool triples({1, 1, 1, 1, 1}, 3);
  triples.add({0, 1, 2}, 6);
  triples.add({2, 3, 4}, 5);
  triples.add({0, 1}, 3);
  CHECK(triples.greedy_saving() == 8);
}

TEST_CASE("a group carries the smallest volume, and the rest returns to the pool") {
  MadeUpPool made({5, 2, 4});
  made.add({0, 1}, 5);
  made.add({0, 2}, 2);
  made.add({1, 2}, 4);
  CHECK(made.greedy_saving() == 2 * 5 + 3 * 2);
}

TEST_CASE("the scenarios are thirteen, and each survives the loss of any one stream") {
  CHECK(coding::scenarios(2).size() == 1);
  CHECK(coding::scenarios(3).size() == 13);
  for (const coding::Shape& shape : coding::scenarios(3)) {
    std::vector<coding::SourceSet> streams;
    for (const auto& part : shape.parts) streams.insert(streams.end(), part.begin(), part.end());
    for (std::size_t lost = 0; lost < streams.size(); ++lost) {
      std::set<coding::SourceSet> span{0};
      for (std::size_t stream = 0; stream < streams.size(); ++stream) {
        for (const coding::SourceSet known : std::set(span)) span.insert(stream == lost ? 0 : known ^ streams[stream]);
      }
      CHECK_MESSAGE(span.size() == 8, shape.name);
    }
  }
}

}  // namespace survopt::test
