#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

/// The plan that formulations start from.
void find_start(const Task& task, Search<Plan>& search);

/// `heuristic`: a plan and a Lagrangian bound, with no solver.
void solve_heuristically(const Task& task, Search<Plan>& search);

/// `auto`: the heuristic, then the solver on what could still improve.
void solve_exactly(const Task& task, Search<Plan>& search);

}  // namespace survopt::spare
