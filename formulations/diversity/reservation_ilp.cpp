#include "survopt/formulations/diversity/reservation_ilp.hpp"

#include "survopt/formulations/blocks/arc_sums.hpp"
#include "survopt/heuristics/diversity/reservation.hpp"

namespace survopt::diversity {

void ReservationIlp::build(milp::Model& model) {
  const Reservation room = room_for(network_, demand_);
  const auto booking = [&](int part) {
    return [&, part](LinkId link) -> std::optional<milp::VariableSpec> {
      if (room[link] < part) return std::nullopt;
      return {{.type = milp::Type::binary, .cost = network_[link].cost}};
    };
  };
  first_part_ = model.add_variables("first_part", network_.links(), booking(1));
  second_part_ = model.add_variables("second_part", network_.links(), booking(2));
  flow_ = model.add_variables("flow", network_.arcs(), milp::VariableSpec{});

  model.add_rows("flow_conserved", network_.nodes(), [&](NodeId node) {
    const auto on_step = [&](const Step& step) { return flow_(step.arc); };
    const double supply = node == demand_.from ? 3 : node == demand_.to ? -3 : 0;
    return milp::sum(network_.out(node), on_step) - milp::sum(network_.in(node), on_step) == supply;
  });
  model.add_rows("reduced_capacity", network_.links(), [&](LinkId link) {
    return sum_over_arcs(network_, link, flow_) <= milp::Expression(first_part_(link)) + 0.5 * second_part_(link);
  });
  model.add_rows("first_before_second", network_.links(),
                 [&](LinkId link) { return milp::Expression(second_part_(link)) <= first_part_(link); });
}

bool ReservationIlp::encode(const Parts& parts, milp::Point& point) const {
  const Reservation reservation = reservation_of(network_, parts);
  ReducedFlow flow(network_, reservation);
  for (const LinkId link : flow.links()) flow.open(link, reservation[link], 1, 1);
  if (!flow.solve(demand_)) return false;
  for (const LinkId link : flow.links()) {
    point.set(first_part_(link), 1);
    point.set(second_part_(link), reservation[link] >= 2 ? 1 : 0);
    const NodeId tail = flow.along(link) >= 0 ? network_[link].from : network_[link].to;
    point.set(flow_(network_.arc_from(tail, link)), flow.on(link));
  }
  return true;
}

std::optional<Parts> ReservationIlp::decode(const milp::Point& point) const {
  Reservation reservation;
  for (const LinkId link : network_.links()) {
    reservation.push_back(point.chosen(second_part_(link)) ? 2 : point.chosen(first_part_(link)) ? 1 : 0);
  }
  return split_reservation(network_, demand_, reservation);
}

}  // namespace survopt::diversity
