#pragma once

#include "survopt/drivers/pipeline/search.hpp"

namespace survopt {

/// For routes that share capacity, and so are optimal together or not at all.
template <class Plan>
void mark_optimal_routes(Search<Plan>& search) {
  if (search.status() != Status::optimal) return;
  Plan plan = *search.best();
  for (auto& route : plan.routes) {
    if (is_served(route.status)) route.status = Status::optimal;
  }
  search.offer(std::move(plan));
}

}  // namespace survopt
