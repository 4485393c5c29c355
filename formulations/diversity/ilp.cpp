#include "survopt/formulations/diversity/ilp.hpp"

#include "survopt/heuristics/diversity/reservation.hpp"

namespace survopt::diversity {

Axis<> part_axis() { return Axis<>(std::vector<std::string>{"A", "B", "AxorB"}); }

void Ilp::build(milp::Model& model) {
  const Axis<> parts = part_axis();
  const Reservation room = room_for(network_, demand_);
  const auto end_to_end = [&](std::size_t) { return Commodity{.from = demand_.from, .to = demand_.to}; };
  flow_ = UnitFlows(model, "flow", network_, parts, end_to_end, milp::Type::continuous);
  uses_ = model.add_variables("uses", milp::product(parts, network_.links()), [&](std::size_t, LinkId link) {
    return milp::VariableSpec{.type = milp::Type::binary, .cost = network_[link].cost};
  });

  // With at most 1.5 on a link, no cut can stop two parts.
  model.add_rows("reduced_capacity", network_.links(), [&](LinkId link) {
    return milp::sum(parts, [&](std::size_t part) { return flow_.on(part, link); }) <= std::min(1.5, 1.0 * room[link]);
  });
  model.add_rows("flow_uses_link", milp::product(parts, network_.links()),
                 [&](std::size_t part, LinkId link) { return flow_.on(part, link) <= uses_(part, link); });
  model.add_rows("capacity", network_.links(), [&](LinkId link) {
    return milp::sum(parts, [&](std::size_t part) { return uses_(part, link); }) <= room[link];
  });
}

bool Ilp::encode(const Parts& parts, milp::Point& point) const {
  for (std::size_t part = 0; part < parts.size(); ++part) {
    NodeId start = demand_.from;
    for (const coded::Segment& segment : parts[part]) {
      for (const Path& path : segment) {
        NodeId here = start;
        for (const LinkId link : path) {
          const milp::Variable flow = flow_.on(part, network_.arc_from(here, link));
          point.set(flow, point[flow] + (coded::is_island(segment) ? 0.5 : 1));
          point.set(uses_(part, link), 1);
          here = network_.other_end(link, here);
        }
      }
      start = coded::end_of(network_, start, segment.front());
    }
  }
  return true;
}

// A part's flow need not be made of paths and islands, so the parts are drawn anew from what they book together.
std::optional<Parts> Ilp::decode(const milp::Point& point) const {
  Reservation reservation(network_.links().size());
  for (std::size_t part = 0; part < coded::part_count; ++part) {
    for (const LinkId link : network_.links()) reservation[link] += point.chosen(uses_(part, link)) ? 1 : 0;
  }
  return split_reservation(network_, demand_, reservation);
}

}  // namespace survopt::diversity
