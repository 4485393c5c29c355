#pragma once

#include "survopt/models/tasks/design/task.hpp"

namespace survopt::design {

/// The cheapest routes of a pair, protected or not, less those that a listed one can always replace.
struct RouteMenu {
  /// Cheapest first.
  std::vector<Route> routes;
  /// The least that any route costs for which the list holds no replacement; infinite if there is none.
  double rest_cost = infinity;
};

/// Looks at about `breadth` paths, and lists as many protected routes at most.
RouteMenu route_menu(const Task& task, PairId pair, std::size_t breadth);

}  // namespace survopt::design
