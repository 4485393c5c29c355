#include "survopt/heuristics/diversity/srdc_c.hpp"

#include "survopt/models/graph/disjoint_paths.hpp"

namespace survopt::diversity {
namespace {

/// What the second phase may book: one part on each used link, and two on each pair of doubled links without which
/// there are no two disjoint paths.
Reservation second_phase_room(const Network& network, const Demand& demand, const Reservation& first,
                              const Deadline& deadline) {
  Reservation room(first.size());
  std::vector<LinkId> doubled;
  for (const LinkId link : network.links()) {
    room[link] = std::min(first[link], 1);
    if (first[link] == 2) doubled.push_back(link);
  }
  DisjointPaths paths(network);
  std::vector<double> costs = coded::costs_with_room(network, demand, 1);
  for (const LinkId one : doubled) {
    for (const LinkId other : doubled) {
      if (other <= one || (room[one] == 2 && room[other] == 2)) continue;
      if (deadline.passed()) return first;
      costs[one] = costs[other] = infinity;
      if (paths.find(demand.from, demand.to, 2, costs).empty()) room[one] = room[other] = 2;
      for (const LinkId link : {one, other}) costs[link] = network[link].cost;
    }
  }
  return room;
}

}  // namespace

double default_alpha(const Network& network) {
  const auto nodes = static_cast<double>(std::max<std::size_t>(1, network.nodes().size()));
  return std::max(1.0, static_cast<double>(network.links().size()) / nodes);
}

std::optional<Parts> route_with_bottlenecks(const Network& network, const Demand& demand, double alpha,
                                            const Deadline& deadline) {
  const auto cheapest_within = [&](const Reservation& room) -> std::optional<Reservation> {
    ReducedFlow flow(network, room);
    for (const LinkId link : flow.links()) flow.open(link, room[link], network[link].cost, alpha * network[link].cost);
    return flow.solve(demand) ? std::optional(flow.reservation()) : std::nullopt;
  };
  const std::optional<Reservation> first = cheapest_within(room_for(network, demand));
  if (!first) return std::nullopt;
  const std::optional<Reservation> second = cheapest_within(second_phase_room(network, demand, *first, deadline));
  return split_reservation(network, demand, second.value_or(*first));
}

}  // namespace survopt::diversity
