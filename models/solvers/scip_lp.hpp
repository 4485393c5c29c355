#pragma once

#include "survopt/models/solvers/adapter.hpp"

namespace survopt::solvers {

/// SCIP itself gives no duals after presolving and keeps no basis, so LPs go straight to its LP solver.
std::unique_ptr<LpEngine> open_scip_lp();

}  // namespace survopt::solvers
