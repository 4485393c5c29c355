#include "survopt/heuristics/design/draft.hpp"

namespace survopt::design {

Draft::Draft(const Task& task, const Plan& plan)
    : task_(&task),
      working_(task.scenarios().size(), std::vector<double>(task.pairs().size())),
      routings_(task.scenarios().size()) {
  for (const LinkId link : task.network().links()) free_wavelengths_.push_back(task.wavelengths(link));
  for (const Lightpath& lightpath : plan.lightpaths) add(keep(task.make_route(lightpath)));
}

void Draft::add(const Route* route) {
  routes_.push_back(route);
  count(*route, 1);
}

void Draft::remove(const Route* route) {
  *std::ranges::find(routes_, route) = routes_.back();
  routes_.pop_back();
  count(*route, -1);
  // Taking off a route that dwarfs the rest would leave mostly rounding.
  if (route->cost <= cost_) return;
  cost_ = 0;
  for (const Route* left : routes_) cost_ += left->cost;
}

void Draft::count(const Route& route, double change) {
  cost_ += change * route.cost;
  for (std::vector<double>& lightpaths : working_) lightpaths[route.pair] += change;
  for (const ScenarioId scenario : route.lost_in) working_[scenario][route.pair] -= change;
  for (const Path& path : route.paths) {
    for (const LinkId link : path) free_wavelengths_[link] -= change;
  }
}

}  // namespace survopt::design
