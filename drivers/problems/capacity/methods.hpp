#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/formulations/capacity/cutter.hpp"

namespace survopt::capacity {

/// The compact model for the task's kind of routing. The cutter may be null.
std::unique_ptr<Formulation<Plan>> compact_model(const Task& task, const Context& context, Cutter* cutter);

/// A plan for a formulation to start from, in a small part of the time.
void find_start(const Task& task, Search<Plan>& search);
void solve_heuristically(const Task& task, Search<Plan>& search);
/// Improves the plan on one thread, and raises the bound on another.
void solve_exactly(const Task& task, Search<Plan>& search);

}  // namespace survopt::capacity
