#include "survopt/formulations/layout/routed_model.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"

namespace survopt::layout {

RoutedModel::RoutedModel(const Task& task, std::size_t own_columns) : task_(task) {
  const std::size_t columns = task.lightpaths().size() * (task.network().arcs().size() + own_columns);
  if (columns > max_columns) {
    throw TooLarge(fmt::format("this model would have {} variables or more, and the limit is {}; use --method auto",
                               columns, max_columns));
  }
}

void RoutedModel::add_routes(milp::Model& model) {
  std::vector<LightpathRequest> requests;
  for (const LightpathId id : task_.lightpaths()) requests.push_back({task_[id].from, task_[id].to});
  routes_ = LightpathRoutes(model, task_.network(), task_.failures(), std::move(requests), task_.options().may_protect);
}

milp::Constraint RoutedModel::one_survives(const std::vector<LightpathId>& lightpaths, FailureId failure) const {
  return milp::sum(lightpaths, [&](LightpathId id) { return routes_.survives(id, failure); }) >= 1;
}

Axis<> RoutedModel::router_axis() const {
  std::vector<std::string> names;
  for (const NodeId router : task_.routers()) names.push_back(task_.network()[router].id);
  return Axis<>(std::move(names));
}

bool RoutedModel::encode(const Plan& plan, milp::Point& point) const {
  for (const LightpathId id : routes_.ids()) {
    if (!routes_.encode(id, plan.lightpaths[id], point)) return false;
  }
  return true;
}

std::optional<Plan> RoutedModel::decode(const milp::Point& point) const {
  Plan plan;
  for (const LightpathId id : routes_.ids()) plan.lightpaths.push_back(routes_.decode(id, point));
  return plan;
}

}  // namespace survopt::layout
