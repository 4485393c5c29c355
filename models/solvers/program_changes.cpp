#include "survopt/models/solvers/program_changes.hpp"

#include <algorithm>

namespace survopt::solvers {

ProgramChanges ChangeTracker::advance_to(const milp::Program& program) {
  ProgramChanges changes;
  if (program.columns() > known_.columns())
    changes.new_columns = milp::entries_by_column(program, known_.columns(), known_.rows());
  const int first = program.row_start[known_.rows()];
  for (std::size_t row = known_.rows(); row < program.rows(); ++row)
    changes.new_rows.start.push_back(program.row_start[row + 1] - first);
  changes.new_rows.index.assign(program.entry_column.begin() + first, program.entry_column.end());
  changes.new_rows.value.assign(program.entry_value.begin() + first, program.entry_value.end());

  for (std::size_t column = 0; column < program.columns(); ++column) {
    if (column >= known_.columns() || program.cost[column] != known_.cost[column] ||
        program.lower[column] != known_.lower[column] || program.upper[column] != known_.upper[column]) {
      changes.columns.push_back(static_cast<int>(column));
    }
  }
  for (std::size_t row = 0; row < program.rows(); ++row) {
    if (row >= known_.rows() || program.row_lower[row] != known_.row_lower[row] ||
        program.row_upper[row] != known_.row_upper[row]) {
      changes.rows.push_back(static_cast<int>(row));
    }
  }
  known_.cost = program.cost;
  known_.lower = program.lower;
  known_.upper = program.upper;
  known_.row_lower = program.row_lower;
  known_.row_upper = program.row_upper;
  return changes;
}

std::vector<double> values_at(const std::vector<double>& values, const std::vector<int>& indices, double huge) {
  std::vector<double> picked;
  for (const int index : indices) picked.push_back(std::clamp(values[index], -huge, huge));
  return picked;
}

}  // namespace survopt::solvers
