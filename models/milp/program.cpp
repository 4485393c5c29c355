#include "survopt/models/milp/program.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace survopt::milp {

std::size_t Program::integers() const { return std::ranges::count(integer, 1); }

double Program::objective(std::span<const double> values) const {
  return std::inner_product(cost.begin(), cost.end(), values.begin(), offset);
}

std::optional<Violation> find_lp_violation(const Program& program, std::span<const double> values, double tolerance) {
  using Kind = Violation::Kind;
  if (values.size() != program.columns()) return Violation{Kind::size, values.size(), 0};
  for (std::size_t column = 0; column < values.size(); ++column) {
    const double value = values[column];
    const double outside = std::max(program.lower[column] - value, value - program.upper[column]);
    if (!std::isfinite(value) || outside > tolerance * std::max(1.0, std::abs(value))) {
      return Violation{Kind::bound, column, outside};
    }
  }
  for (std::size_t row = 0; row < program.rows(); ++row) {
    double activity = 0;
    double scale = 1;
    for (std::int32_t entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
      const double term = program.entry_value[entry] * values[program.entry_column[entry]];
      activity += term;
      scale = std::max(scale, std::abs(term));
    }
    const double outside = std::max(program.row_lower[row] - activity, activity - program.row_upper[row]);
    if (outside > tolerance * scale) return Violation{Kind::row, row, outside};
  }
  return std::nullopt;
}

std::optional<Violation> find_violation(const Program& program, std::span<const double> values, double tolerance) {
  for (std::size_t column = 0; column < std::min(values.size(), program.columns()); ++column) {
    const double fraction = std::abs(values[column] - std::round(values[column]));
    if (program.integer[column] != 0 && fraction > tolerance)
      return Violation{Violation::Kind::integrality, column, fraction};
  }
  return find_lp_violation(program, values, tolerance);
}

}  // namespace survopt::milp
