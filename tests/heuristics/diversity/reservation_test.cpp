#include "survopt/heuristics/diversity/reservation.hpp"

#include <doctest/doctest.h>

#include "support/networks.hpp"

namespace survopt::test {
namespace {

/// By the definition: every cut between node 0 and node 1 keeps two parts when its widest link is lost.
bool survives_every_cut(const Network& network, const diversity::Reservation& reservation) {
  for (std::size_t inside = 1; inside < (std::size_t{1} << network.nodes().size()); inside += 4) {
    const auto is_inside = [&](NodeId node) { return ((inside >> std::size_t{node}) & 1U) != 0; };
    int total = 0;
    int widest = 0;
    for (const ArcId arc : network.arcs()) {
      if (!is_inside(network.tail(arc)) || is_inside(network.head(arc))) continue;
      total += reservation[network.link_of(arc)];
      widest = std::max(widest, reservation[network.link_of(arc)]);
    }
    if (total - widest < 2) return false;
  }
  return true;
}

TEST_CASE("a reservation splits into three parts exactly if it survives every cut") {
  int split = 0;
  for (std::uint64_t seed = 0; seed < 6000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::size_t nodes = 4 + random.below(7);
    const Network network = random_network(random, nodes, 2 + random.below(2 * nodes), {0, 1, 2, 5}, seed % 2 == 1);
    const Demand demand{NodeId(0), NodeId(1), 2};
    diversity::Reservation reservation;
    // Few direct links, so that the routes get long.
    for (const LinkId link : network.links()) {
      const bool is_direct = network[link].from + network[link].to == 1;
      reservation.push_back(is_direct && seed % 5 > 0 ? 0 : random.chance(0.15) ? 0 : random.chance(0.5) ? 1 : 2);
    }
    const std::optional<coded::Parts> parts = diversity::split_reservation(network, demand, reservation);
    REQUIRE(parts.has_value() == survives_every_cut(network, reservation));
    if (!parts) continue;
    ++split;
    CHECK(coded::replay_route(network, demand, *parts).fault == "");
    CHECK(std::ranges::equal(diversity::reservation_of(network, *parts), reservation, std::less_equal()));
  }
  CHECK(split > 1000);
}

TEST_CASE("a link has room for whole parts of half the volume") {
  const auto room = [](double capacity, double volume) {
    return coded::room(capacity, {NodeId(0), NodeId(1), volume});
  };
  CHECK(room(1.9, 2) == 1);
  CHECK(room(0.3, 0.2) == 3);
  CHECK(room(0, 1) == 0);
  CHECK(room(0, 0) == coded::ample_room);
  CHECK(room(infinity, 1e12) == coded::ample_room);
}

}  // namespace
}  // namespace survopt::test
