#include "survopt/formulations/spare/reduced_ilp.hpp"

namespace survopt::spare {

// Branching on capacity pays where its steps are as coarse as the volumes.
double ReducedIlp::spare_step() const {
  return task_.spare_step() >= task_.mean_volume() / 4 ? task_.spare_step() : task_.options().module_size;
}

void ReducedIlp::build(milp::Model& model) {
  Ilp::build(model);
  const Network& network = task_.network();
  // Splitting is what makes the LP cheap, so the largest things are decided first: a flow, or a step of capacity.
  const auto size_class = [&](double volume) {
    return 2 * static_cast<int>(2 * std::log2(std::max(1.0, 2 * volume / task_.mean_volume())));
  };
  for (const FlowId flow : task_.flows()) {
    for (const ArcId arc : network.arcs()) {
      if (backup_.on(flow, arc).exists()) model.set_priority(backup_.on(flow, arc), size_class(task_[flow].volume));
    }
  }
  if (spare_step() == 0) return;
  for (const milp::Variable spare : spare_.all()) model.set_priority(spare, size_class(spare_step()) + 1);
  if (std::ranges::count(unit_, spare_step()) == std::ssize(unit_)) add_cut_rows(model);
}

// What a failure moves across a cut needs whole steps on the cut's other links. The cuts are those around one node or
// two neighbours, where rounding up gains the most.
void ReducedIlp::add_cut_rows(milp::Model& model) const {
  const Network& network = task_.network();
  const Failures& failures = task_.failures();
  const auto add_cut = [&](NodeId first, NodeId second) {
    const auto inside = [&](NodeId node) { return node == first || node == second; };
    const auto crosses = [&](NodeId from, NodeId to) {
      return inside(from) != inside(to) && (inside(from) || !network.directed());
    };
    std::vector<double> moved(failures.size());
    for (const FlowId flow : task_.flows()) {
      if (!crosses(task_[flow].from, task_[flow].to)) continue;
      for (const FailureId failure : task_[flow].hit_by) moved[failure] += task_[flow].volume / spare_step();
    }
    std::vector<LinkId> cut;
    for (const LinkId link : network.links()) {
      if (crosses(network[link].from, network[link].to)) cut.push_back(link);
    }
    for (const FailureId failure : failures.ids()) {
      std::vector<LinkId> intact;
      std::ranges::set_difference(cut, failures[failure].links, std::back_inserter(intact));
      if (intact.size() == cut.size() || moved[failure] == 0) continue;
      model.add_row("crosses_cut",
                    milp::sum(intact, [&](LinkId link) { return spare_(link); }) >= round_up(moved[failure], 1));
    }
  };
  for (const NodeId node : network.nodes()) add_cut(node, node);
  for (const LinkId link : network.links()) add_cut(network[link].from, network[link].to);
}

}  // namespace survopt::spare
