#pragma once

#include "survopt/drivers/pipeline/per_demand.hpp"
#include "survopt/models/tasks/diversity/task.hpp"

// The methods of `diversity`. Each plans all demands.
namespace survopt::diversity {

/// SRDC-I; where its route does not fit, branch and bound on flows; and an ILP for the demands still open.
void solve_exactly(const Task& task, Search<Plan>& search);
void solve_with_islands(const Task& task, Search<Plan>& search);
void solve_with_bottlenecks(const Task& task, double alpha, Search<Plan>& search);
void solve_one_plus_one(const Task& task, Search<Plan>& search);
void solve_three_paths(const Task& task, Search<Plan>& search);
/// Also finds the LP's value, under `Context::relax`.
void solve_ilp(const Task& task, Search<Plan>& search);
void solve_fractionally(const Task& task, Search<Plan>& search);

/// The model that `solve_ilp` solves for this demand.
std::unique_ptr<Formulation<Parts>> make_ilp(const Task& task, const Demand& demand);

}  // namespace survopt::diversity
