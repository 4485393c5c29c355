#pragma once

#include "survopt/models/solvers/catalog.hpp"

namespace survopt::solvers {

const Adapter& glpk();
/// Loaded at run time, and unavailable where the library is not found.
const Adapter& highs();

/// The program with two empty rows and a last column fixed at 0, which keep tiny models away from an assertion in
/// CBC's OsiClpSolverInterface::crunch.
milp::Program padded_for_cbc(milp::Program program);

}  // namespace survopt::solvers
