#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/models/tasks/design/task.hpp"

namespace survopt::design {

/// The construction and the local search, with the distance bound.
void solve_heuristically(const Task& task, Search<Plan>& search);

/// Turns of local search and of branch-and-cut on the route model, until the best plan is proven.
void solve_exactly(const Task& task, Search<Plan>& search);

/// The fewest lightpaths that carry the nominal traffic, and then their cheapest survivable routes.
void solve_in_two_stages(const Task& task, Search<Plan>& search, const Deadline& deadline);

/// A short local search and the two-stage plan, in a small part of the time.
void find_start(const Task& task, Search<Plan>& search);

}  // namespace survopt::design
