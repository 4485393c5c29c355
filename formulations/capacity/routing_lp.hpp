#pragma once

#include "survopt/heuristics/capacity/fitter.hpp"
#include "survopt/models/solvers/adapter.hpp"

namespace survopt::capacity {

/// Routes one scenario by a linear program over shifts: how much of each flow leaves its main route for another one.
/// Routes join it as the channels' prices ask for them. The solver must give duals, and outlive the router.
ExactRouter routing_lp(const solvers::Adapter& solver);

}  // namespace survopt::capacity
