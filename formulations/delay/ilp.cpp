#include "survopt/formulations/delay/ilp.hpp"

namespace survopt::delay {

void Ilp::build(milp::Model& model) {
  add_paths(model);
  add_capacities(model);
  add_increases(model);
  model.add_rows("largest_increase", milp::product(parts_, arcs_),
                 [&](std::size_t part, std::size_t arc) -> std::optional<milp::Constraint> {
                   if (graph_.arcs()[arc].increase == 0) return std::nullopt;
                   return increase_on(part, arc) <= increase_(part);
                 });
  add_qos_bound(model);
  if (!has_differential_bound()) return;

  add_voltages(model);
  add_visits(model);
  forbid_cycles(model, [&](std::size_t part, NodeId node) { return milp::Expression(visits_(part, node)); });
  add_differential_bound(model);
}

void Ilp::add_visits(milp::Model& model) {
  visits_ =
      model.add_variables("visits", milp::product(parts_, graph_.network().nodes()), {.type = milp::Type::binary});
  model.add_rows("visits_tail", milp::product(parts_, arcs_), [&](std::size_t part, std::size_t arc) {
    return milp::Expression(takes_(part, arc)) <= visits_(part, graph_.arcs()[arc].from);
  });
  model.add_rows("visits_head", milp::product(parts_, arcs_), [&](std::size_t part, std::size_t arc) {
    return milp::Expression(takes_(part, arc)) <= visits_(part, graph_.arcs()[arc].to);
  });
}

bool Ilp::encode(const Parts& parts, milp::Point& point) const {
  if (!PathModel::encode(parts, point)) return false;
  if (!has_differential_bound()) return true;
  for (const std::size_t part : parts_) {
    for (const std::size_t arc : arcs_) {
      if (!point.chosen(takes_(part, arc))) continue;
      point.set(visits_(part, graph_.arcs()[arc].from), 1);
      point.set(visits_(part, graph_.arcs()[arc].to), 1);
    }
  }
  return true;
}

}  // namespace survopt::delay
