#include "survopt/heuristics/diversity/reservation.hpp"

namespace survopt::diversity {
namespace {

/// Lowers the bookings, dearest link first, until none can be lowered. The flow is then that of what is left.
void make_critical(const Network& network, const Demand& demand, const Reservation& reservation, ReducedFlow& flow) {
  std::vector<LinkId> links = flow.links();
  std::ranges::stable_sort(links, {}, [&](LinkId link) { return -network[link].cost; });
  std::vector<bool> is_lowest(reservation.size());
  for (const LinkId link : links) {
    if (is_lowest[link]) continue;
    const std::vector<LinkId> chain = in_series(network, demand, reservation, link);
    const auto book = [&](int parts) {
      for (const LinkId member : chain) flow.open(member, parts, 1, 1);
    };
    int parts = 2;
    for (const LinkId member : chain) {
      parts = std::min(parts, reservation[member]);
      is_lowest[member] = true;
    }
    for (; parts > 0; --parts) {
      book(parts - 1);
      if (!flow.solve(demand)) break;
    }
    book(parts);
  }
  flow.solve(demand);
}

/// The booked link at the node other than `link`, if there is exactly one.
LinkId only_other_link(const Network& network, const Reservation& booked, NodeId node, LinkId link) {
  LinkId other;
  for (const std::span<const Step> steps : {network.out(node), network.in(node)}) {
    for (const Step& step : steps) {
      if (step.link == link || step.link == other || booked[step.link] == 0) continue;
      if (other.valid()) return {};
      other = step.link;
    }
  }
  return other;
}

/// Takes one island out of the half units, which are sorted by their tails' potentials: two walks leave the first
/// tail, and the one that is behind moves on until they meet.
std::optional<coded::Hop> take_island(std::vector<coded::Hop>& halves, const ReducedFlow& flow) {
  coded::Hop island{.from = halves.front().from, .island = coded::Segment(2)};
  std::vector<NodeId> ends(2, island.from);
  do {
    const std::size_t side = flow.potential(ends[1]) < flow.potential(ends[0]) ? 1 : 0;
    const auto next = std::ranges::find(halves, ends[side], &coded::Hop::from);
    if (next == halves.end()) return std::nullopt;
    island.island[side].push_back(next->link);
    ends[side] = next->to;
    halves.erase(next);
  } while (ends[0] != ends[1]);
  island.to = ends[0];
  return island;
}

}  // namespace

ReducedFlow::ReducedFlow(const Network& network, const Reservation& most)
    : network_(&network), first_arc_(network.links().size()), flow_(network.nodes().size()) {
  for (const LinkId id : network.links()) {
    if (most[id] == 0) continue;
    const Link& link = network[id];
    links_.push_back(id);
    first_arc_[id] = flow_.add_arc(link.from, link.to, 0, 0);
    flow_.add_arc(link.from, link.to, 0, 0);
    if (network.directed()) continue;
    flow_.add_arc(link.to, link.from, 0, 0);
    flow_.add_arc(link.to, link.from, 0, 0);
  }
}

void ReducedFlow::open(LinkId link, int parts, double first_price, double second_price) {
  const std::size_t directions = network_->directed() ? 1 : 2;
  for (std::size_t arc = first_arc_[link]; arc < first_arc_[link] + 2 * directions; arc += 2) {
    flow_.set_arc(arc, parts >= 1 ? 1 : 0, first_price);
    flow_.set_arc(arc + 1, parts >= 2 ? 0.5 : 0, second_price);
  }
}

bool ReducedFlow::solve(const Demand& demand) {
  flow_.clear_flow();
  return flow_.send(demand.from, demand.to, 3) == 3;
}

double ReducedFlow::along(LinkId link) const {
  const std::size_t arc = first_arc_[link];
  const double forward = flow_.flow(arc) + flow_.flow(arc + 1);
  return network_->directed() ? forward : forward - flow_.flow(arc + 2) - flow_.flow(arc + 3);
}

Reservation ReducedFlow::reservation() const {
  Reservation booked(network_->links().size());
  for (const LinkId link : links_) booked[link] = parts_on(link);
  return booked;
}

std::vector<LinkId> ReducedFlow::narrow_cut() const {
  std::vector<LinkId> cut;
  for (const LinkId link : links_) {
    const bool from_inside = flow_.on_source_side((*network_)[link].from);
    const bool to_inside = flow_.on_source_side((*network_)[link].to);
    if (from_inside != to_inside && (from_inside || !network_->directed())) cut.push_back(link);
  }
  return cut;
}

Reservation room_for(const Network& network, const Demand& demand) {
  Reservation room;
  room.reserve(network.links().size());
  for (const LinkId link : network.links()) room.push_back(std::min(2, coded::room(network[link].capacity, demand)));
  return room;
}

Reservation reservation_of(const Network& network, const Parts& parts) {
  Reservation reservation(network.links().size());
  for (const coded::Part& part : parts) {
    for (const coded::Segment& segment : part) {
      for (const Path& path : segment) {
        for (const LinkId link : path) ++reservation[link];
      }
    }
  }
  return reservation;
}

std::vector<LinkId> in_series(const Network& network, const Demand& demand, const Reservation& booked, LinkId link) {
  std::vector<LinkId> chain{link};
  for (NodeId node : {network[link].from, network[link].to}) {
    for (LinkId last = link; node != demand.from && node != demand.to; node = network.other_end(last, node)) {
      last = only_other_link(network, booked, node, last);
      if (!last.valid()) break;
      if (last == link) return chain;
      chain.push_back(last);
    }
  }
  return chain;
}

// In the flow of a reservation that cannot be lowered, the half units pair up into islands. With each island as one
// more arc, the whole units are a flow of 3 that takes no link twice, and its three paths are the parts.
std::optional<Parts> split_reservation(const Network& network, const Demand& demand, const Reservation& reservation) {
  ReducedFlow flow(network, reservation);
  for (const LinkId link : flow.links()) flow.open(link, reservation[link], 1, 1);
  if (!flow.solve(demand)) return std::nullopt;
  make_critical(network, demand, reservation, flow);

  std::vector<coded::Hop> hops;
  std::vector<coded::Hop> halves;
  for (const LinkId link : flow.links()) {
    const NodeId tail = flow.along(link) > 0 ? network[link].from : network[link].to;
    const coded::Hop hop{tail, network.other_end(link, tail), link, {}};
    if (flow.on(link) >= 1) hops.push_back(hop);
    if (flow.on(link) != std::floor(flow.on(link))) halves.push_back(hop);
  }
  std::ranges::stable_sort(halves, {}, [&](const coded::Hop& hop) { return flow.potential(hop.from); });
  while (!halves.empty()) {
    std::optional<coded::Hop> island = take_island(halves, flow);
    if (!island) return std::nullopt;
    hops.push_back(std::move(*island));
  }
  return coded::string_hops(std::move(hops), demand);
}

}  // namespace survopt::diversity
