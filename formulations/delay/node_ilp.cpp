#include "survopt/formulations/delay/node_ilp.hpp"

namespace survopt::delay {

void NodeIlp::build(milp::Model& model) {
  add_paths(model);
  add_capacities(model);
  add_increases(model);
  model.add_rows("largest_increase", milp::product(parts_, graph_.network().nodes()),
                 [&](std::size_t part, NodeId node) {
                   return sum_out(node, [&](std::size_t arc) { return increase_on(part, arc); }) <= increase_(part);
                 });
  add_qos_bound(model);
  if (!has_differential_bound()) return;

  add_voltages(model);
  forbid_cycles(model, [&](std::size_t part, NodeId node) { return leaves(part, node); });
  add_differential_bound(model);
}

}  // namespace survopt::delay
