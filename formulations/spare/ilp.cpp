#include "survopt/formulations/spare/ilp.hpp"

#include "survopt/formulations/blocks/slivers.hpp"
#include "survopt/models/tasks/spare/flows_by_failure.hpp"

namespace survopt::spare {

// Units keep the coefficients near 1, whatever the file's figures: the step, or a power of two near the mean volume.
// A link that only far smaller flows may use gets a unit of its own.
void Ilp::choose_units() {
  const Network& network = task_.network();
  std::vector<double> largest(network.links().size());
  for (const FlowId flow : task_.flows()) {
    for (const ArcId arc : network.arcs()) {
      double& known = largest[network.link_of(arc)];
      if (task_[flow].volume > known && allows(flow, arc)) known = task_[flow].volume;
    }
  }
  const double mean = task_.mean_volume();
  for (const double volume : largest) {
    const bool is_whole = spare_step() > 0 && spare_step() >= tolerance_of::coefficient * volume;
    const bool is_small = volume > 0 && volume < mean / 1000;
    unit_.push_back(is_whole ? spare_step() : std::ldexp(1.0, std::ilogb(is_small ? volume : mean)));
  }
}

double Ilp::size(FlowId flow, LinkId link) const {
  const double units = task_[flow].volume / unit_[link];
  return counts_steps(link) ? without_sliver(units) : units;
}

void Ilp::build(milp::Model& model) {
  const Network& network = task_.network();
  const Failures& failures = task_.failures();
  choose_units();

  spare_ = model.add_variables("spare", network.links(), [&](LinkId link) {
    return milp::VariableSpec{.type = counts_steps(link) ? milp::Type::integer : milp::Type::continuous,
                              .cost = network[link].cost * unit_[link],
                              .upper = task_.room(link) / unit_[link]};
  });
  backup_ = UnitFlows(model, "backup", network, task_.flows(), [&](FlowId flow) {
    return Commodity{.from = task_[flow].from,
                     .to = task_[flow].to,
                     .allowed = [this, flow](ArcId arc) { return allows(flow, arc); },
                     .may_split = may_split(flow)};
  });

  hit_ = flows_by_failure(task_);
  // Backups of flows that no failure hits together share capacity.
  model.add_rows("covers_failure", milp::product(network.links(), failures.ids()),
                 [&](LinkId link, FailureId failure) -> std::optional<milp::Constraint> {
                   milp::Expression load =
                       milp::sum(hit_[failure], [&](FlowId flow) { return size(flow, link) * backup_.on(flow, link); });
                   if (load.terms().empty()) return std::nullopt;
                   return std::move(load) <= spare_(link);
                 });
  add_first_modules(model);
}

// A flow that is tiny beside a module would pass for none in the rows above, and yet it needs a whole one.
void Ilp::add_first_modules(milp::Model& model) const {
  model.add_rows("first_module", milp::product(task_.flows(), task_.network().links()),
                 [&](FlowId flow, LinkId link) -> std::optional<milp::Constraint> {
                   if (!counts_steps(link) || task_[flow].volume >= 10 * tolerance_of::flow * unit_[link])
                     return std::nullopt;
                   return backup_.on(flow, link) <= spare_(link);
                 });
}

bool Ilp::is_lazy() const {
  for (const FlowId flow : task_.flows()) {
    const double steps = spare_step() > 0 ? task_[flow].volume / spare_step() : 0;
    if (without_sliver(steps) != steps) return true;
  }
  return false;
}

// Flows that need so many modules together still need them, less those of each flow that goes elsewhere.
bool Ilp::separate(milp::Model& model, const milp::Point& point) {
  if (!Ilp::is_lazy()) return false;
  const std::size_t rows_before = model.program().rows();
  for (const LinkId link : task_.network().links()) {
    if (!counts_steps(link)) continue;
    for (const std::vector<FlowId>& together : hit_) {
      double load = 0;
      milp::Expression relief;
      for (const FlowId flow : together) {
        if (point.value(backup_.on(flow, link)) < 0.5) continue;
        load += task_[flow].volume;
        relief += std::ceil(task_[flow].volume / unit_[link]) * (milp::Expression(1) - backup_.on(flow, link));
      }
      const double modules = std::round(round_up(load, unit_[link]) / unit_[link]);
      const bool is_short = point[spare_(link)] + point.value(relief) <= modules - 1 + tolerance_of::violation;
      if (is_short) model.add_row("whole_modules", spare_(link) + relief >= modules);
    }
  }
  return model.program().rows() > rows_before;
}

bool Ilp::allows(FlowId flow, ArcId arc) const {
  // A flow far too large for the link would dwarf the other terms of its rows.
  if (task_[flow].volume > 1000 * task_.room(task_.network().link_of(arc))) return false;
  return std::ranges::none_of(task_.failures().cutting(task_.network().link_of(arc)), [&](FailureId failure) {
    return std::ranges::binary_search(task_[flow].hit_by, failure);
  });
}

bool Ilp::encode(const Plan& plan, milp::Point& point) const {
  for (const LinkId link : task_.network().links()) point.set(spare_(link), plan.spare[link] / unit_[link]);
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
