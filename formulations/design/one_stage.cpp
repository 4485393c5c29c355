#include "survopt/formulations/design/one_stage.hpp"

#include <fmt/format.h>

#include "survopt/formulations/blocks/slivers.hpp"
#include "survopt/heuristics/design/draft.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/catalog.hpp"

namespace survopt::design {

OneStage::OneStage(const Task& task) : task_(task) {
  double slots = 0;
  for (const PairId pair : task.pairs()) slots += task.most(pair);
  double commodities = 0;
  for (const ScenarioId scenario : task.scenarios()) commodities += static_cast<double>(task.traffic(scenario).size());
  if (const double flows = 2 * slots * std::max(commodities, 1.0); flows > milp::Model::max_columns / 2.0) {
    throw TooLarge(
        fmt::format("the thesis's model would have {:.0f} flow variables, and the limit is {}; use --method auto",
                    flows, milp::Model::max_columns / 2));
  }
  for (const PairId pair : task.pairs()) slots_.insert(slots_.end(), task.most(pair), pair);
  graph_ = flow_graph(task, slots_);
}

void OneStage::build(milp::Model& model) {
  const bool topology_only = task_.options().topology_only;
  lit_ = model.add_variables("lit", graph_.edges, {.type = milp::Type::binary, .cost = topology_only ? 1.0 : 0.0});
  model.add_rows("lit_in_order", graph_.edges, [&](std::size_t slot) -> std::optional<milp::Constraint> {
    if (slot == 0 || slots_[slot] != slots_[slot - 1]) return std::nullopt;
    return lit_(slot) <= lit_(slot - 1);
  });

  const MulticommodityFlow& flow = flows_.emplace_back(model, "nominal", graph_, shipments_by_pair(task_, nominal));
  model.add_rows("nominal_capacity", graph_.edges, [&](std::size_t slot) { return flow.load(slot) <= lit_(slot); });
  if (topology_only) return;

  std::vector<LightpathRequest> requests;
  for (const std::size_t slot : graph_.edges) {
    const auto [from, to] = task_.ends(slots_[slot]);
    requests.push_back({task_.node(from), task_.node(to), lit_(slot)});
  }
  routes_ = LightpathRoutes(model, task_.network(), task_.failures(), std::move(requests), true);
  for (const ScenarioId scenario : task_.scenarios()) {
    if (scenario != nominal) add_failure(model, scenario);
  }
}

void OneStage::add_failure(milp::Model& model, ScenarioId scenario) {
  const std::string name = fmt::format("failure{}", std::size_t{scenario});
  const MulticommodityFlow& flow = flows_.emplace_back(model, name, graph_, shipments_by_pair(task_, scenario));
  model.add_rows(name + "_survives", milp::product(flow.commodities(), graph_.edges, MulticommodityFlow::directions()),
                 [&](std::size_t commodity, std::size_t slot, std::size_t direction) {
                   return flow.on(commodity, slot, direction) <=
                          routes_.survives(LightpathId(slot), Task::failure_of(scenario));
                 });
  model.add_rows(name + "_capacity", graph_.edges, [&](std::size_t slot) { return flow.load(slot) <= 1; });
}

bool OneStage::is_lazy() const {
  for (const ScenarioId scenario : task_.scenarios()) {
    for (const Load& load : task_.traffic(scenario)) {
      if (without_sliver(load.amount) != load.amount) return true;
    }
  }
  return false;
}

milp::Variable OneStage::works(milp::Model& model, std::size_t slot, ScenarioId scenario) {
  if (scenario == nominal) return lit_(slot);
  milp::Variable& working = works_[{slot, scenario}];
  if (!working.exists()) {
    working = model.add_variable("works", {.upper = 1});
    model.add_row("works_if_surviving", working <= routes_.survives(LightpathId(slot), Task::failure_of(scenario)));
  }
  return working;
}

bool OneStage::separate(milp::Model& model, const milp::Point& point) {
  for (std::size_t column = 0; column < point.values().size(); ++column) {
    const double value = point.values()[column];
    if (model.program().integer[column] != 0 && std::abs(value - std::round(value)) > tolerance_of::feasibility)
      return false;
  }
  const Draft lit(task_, *decode(point));
  Capacities working;
  for (const ScenarioId scenario : task_.scenarios()) working.push_back(lit.working(scenario));

  if (!separator_) separator_.emplace(task_, solvers::cbc(), task_.replay_deadline());
  std::vector<CapacityCut> cuts = separator_->cut_sets(working);
  if (cuts.empty()) cuts = separator_->metrics(working, nominal, true);
  for (const CapacityCut& cut : cuts) {
    milp::Expression supply;
    for (const std::size_t slot : graph_.edges) {
      if (const double length = cut.metric.length[slots_[slot]]; length > 0)
        supply += length * works(model, slot, cut.scenario);
    }
    model.add_row("whole_lightpaths", std::move(supply) >= cut.metric.need);
  }
  return !cuts.empty();
}

bool OneStage::encode(const Plan& plan, milp::Point& point) const {
  for (const Lightpath& lightpath : plan.lightpaths) {
    std::size_t slot = std::ranges::lower_bound(slots_, task_.pair(lightpath)) - slots_.begin();
    while (point.chosen(lit_(slot))) ++slot;
    point.set(lit_(slot), 1);
    if (!task_.options().topology_only && !routes_.encode(LightpathId(slot), lightpath, point)) return false;
  }
  for (const MulticommodityFlow& flow : flows_) flow.leave_open(point);
  for (const auto& [key, working] : works_) point.leave_open(working);
  return true;
}

std::optional<Plan> OneStage::decode(const milp::Point& point) const {
  Plan plan;
  for (const std::size_t slot : graph_.edges) {
    if (!point.chosen(lit_(slot))) continue;
    const auto [from, to] = task_.ends(slots_[slot]);
    plan.lightpaths.push_back(task_.options().topology_only ? Lightpath{task_.node(from), task_.node(to)}
                                                            : routes_.decode(LightpathId(slot), point));
  }
  return plan;
}

}  // namespace survopt::design
