#pragma once

#include "survopt/models/milp/program.hpp"

namespace survopt::solvers {

/// What a solver must be told of a program, in this order.
struct ProgramChanges {
  /// With their entries in the rows that the solver knows.
  milp::SparseVectors new_columns;
  milp::SparseVectors new_rows;
  /// Those that are new, or whose costs or bounds have changed.
  std::vector<int> columns;
  std::vector<int> rows;
};

/// Remembers what a solver has been told of a program that grows as LpEngine describes.
class ChangeTracker {
 public:
  ProgramChanges advance_to(const milp::Program& program);

 private:
  /// Without its entries.
  milp::Program known_;
};

/// The values at these indices, with the solver's own figure for infinity.
std::vector<double> values_at(const std::vector<double>& values, const std::vector<int>& indices, double huge);

}  // namespace survopt::solvers
