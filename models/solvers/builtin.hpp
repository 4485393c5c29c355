#pragma once

#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/catalog.hpp"

namespace survopt::solvers {

// Each is looked for when it is first asked whether it is available.
const Adapter& glpk();
const Adapter& highs();
const Adapter& scip();
const Adapter& gurobi();
const Adapter& cplex();

/// Why a solver under an evaluation licence has refused the program.
inline std::string describe_size_limit(const milp::Program& program) {
  return "its licence is for small models only, and this one has " + count_of(program.columns(), "column") + " and " +
         count_of(program.rows(), "row") + "; use a full licence or another solver";
}

/// The program with two empty rows and a last column fixed at 0, which keep tiny models away from an assertion in
/// CBC's OsiClpSolverInterface::crunch.
milp::Program padded_for_cbc(milp::Program program);

}  // namespace survopt::solvers
