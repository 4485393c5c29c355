#pragma once

/// A model as the text of an MPS or LP file, for other solvers to read.

#include <string>

#include "survopt/models/milp/model.hpp"

namespace survopt::milp {

// Both formats keep to what CBC, GLPK and HiGHS read alike: minimisation, exact numbers, plain unique names,
// every bound of an integer spelled out, and the offset as the cost of a column fixed at 1.

/// Free-format MPS. Names end in the index of their row or column.
std::string write_mps(const Model& model);
/// The same with columns x0, x1, ... and rows r0, r1, ...
std::string write_mps(const Program& program);
/// CPLEX LP format. A row with two different bounds becomes two rows.
std::string write_lp(const Model& model);

}  // namespace survopt::milp
