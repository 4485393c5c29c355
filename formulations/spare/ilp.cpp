#include "survopt/formulations/spare/ilp.hpp"

namespace survopt::spare {

void Ilp::build(milp::Model& model) {
  const Network& network = task_.network();
  const Failures& failures = task_.failures();
  const bool modular = spare_step() > 0;
  // A power of two near the mean volume keeps coefficients near 1, whatever the file's unit.
  unit_ = modular ? spare_step() : std::ldexp(1.0, std::ilogb(task_.mean_volume()));

  spare_ = model.add_variables("spare", network.links(), [&](LinkId link) {
    return milp::VariableSpec{.type = modular ? milp::Type::integer : milp::Type::continuous,
                              .cost = network[link].cost * unit_,
                              .upper = task_.room(link) / unit_};
  });

  backup_ = UnitFlows(model, "backup", network, task_.flows(), [&](FlowId flow) {
    return Commodity{.from = task_[flow].from, .to = task_[flow].to, .allowed = [this, flow](ArcId arc) {
                       return allows(flow, arc);
                     }};
  });

  std::vector<std::vector<FlowId>> hit(failures.size());
  for (const FlowId flow : task_.flows()) {
    for (const FailureId failure : task_[flow].hit_by) hit[failure].push_back(flow);
  }
  // Backups of flows that no failure hits together share capacity.
  model.add_rows("covers_failure", milp::product(network.links(), failures.ids()),
                 [&](LinkId link, FailureId failure) -> std::optional<milp::Constraint> {
                   milp::Expression load = milp::sum(
                       hit[failure], [&](FlowId flow) { return task_[flow].volume / unit_ * backup_.on(flow, link); });
                   if (load.terms().empty()) return std::nullopt;
                   return std::move(load) <= spare_(link);
                 });
}

bool Ilp::allows(FlowId flow, ArcId arc) const {
  return std::ranges::none_of(task_.failures().cutting(task_.network().link_of(arc)), [&](FailureId failure) {
    return std::ranges::binary_search(task_[flow].hit_by, failure);
  });
}

bool Ilp::encode(const Plan& plan, milp::Point& point) const {
  for (const LinkId link : task_.network().links()) point.set(spare_(link), plan.spare[link] / unit_);
  const Backups backups = task_.backups_of(plan);
  for (const FlowId flow : task_.flows()) {
    if (!backup_.encode(flow, backups[flow], point)) return false;
  }
  return true;
}

std::optional<Plan> Ilp::decode(const milp::Point& point) const {
  Backups backups;
  for (const FlowId flow : task_.flows()) {
    std::vector<Path> paths = backup_.decode(flow, point);
    if (paths.empty()) return std::nullopt;
    backups.push_back(std::move(paths.front()));
  }
  return task_.make_plan(backups);
}

}  // namespace survopt::spare
