#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

/// Raises the bound to the sum over the steps between the flows' volumes, each times the cost of the cheapest links
/// that serve all flows which reach it. That knows nothing of flows that fail together, but on dense networks few do.
/// It is skipped where the best plan shows that it cannot beat the bound.
void bound_by_levels(const Task& task, Search<Plan>& search, const Deadline& until);

}  // namespace survopt::spare
