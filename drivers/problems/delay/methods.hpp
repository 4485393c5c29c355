#pragma once

#include "survopt/drivers/pipeline/per_demand.hpp"
#include "survopt/heuristics/delay/recombination.hpp"

// The methods of `delay`. Each plans all demands.
namespace survopt::delay {

/// A search through the island graph, ever longer routes first, and the ILP where that may settle what is left.
void solve_exactly(const Task& task, Search<Plan>& search);
/// DD-CH or DD-DH.
void solve_by_recombining(const Task& task, Metric metric, Search<Plan>& search);
/// Also finds the LP's value, under `Context::relax`.
void solve_ilp(const Task& task, Search<Plan>& search);

/// The model that `solve_ilp` solves for this demand. Throws OutOfTime.
std::unique_ptr<Formulation<Parts>> make_ilp(const Task& task, const Demand& demand, const Deadline& deadline);

}  // namespace survopt::delay
