#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/models/tasks/layout/task.hpp"

// The searches below take a task that is free of obstacles.
namespace survopt::layout {

/// A search of its own for the task, which reports no progress.
std::unique_ptr<Search<Plan>> side_search(const Task& task, const Context& context, const Deadline& deadline);

/// Offers the heuristic's layout and no bound, so that a model is judged on its own.
void find_start(const Task& task, Search<Plan>& search);
/// Raises the Lagrangian bound, and repairs its routes into layouts on the way.
void solve_heuristically(const Task& task, Search<Plan>& search);
/// The same, and then, if a gap is left, the solver on the choices that the bound leaves open.
void solve_exactly(const Task& task, Search<Plan>& search);

}  // namespace survopt::layout
