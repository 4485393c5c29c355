#include "survopt/models/milp/program.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace survopt::milp {

std::size_t Program::integers() const { return std::ranges::count(integer, 1); }

double Program::objective(std::span<const double> values) const {
  return std::inner_product(cost.begin(), cost.end(), values.begin(), offset);
}

SparseVectors entries_by_column(const Program& program, std::size_t first_column, std::size_t rows) {
  const auto for_each_entry = [&](const auto& visit) {
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::int32_t entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
        const auto column = static_cast<std::size_t>(program.entry_column[entry]);
        if (column >= first_column) visit(column - first_column, row, program.entry_value[entry]);
      }
    }
  };
  SparseVectors entries{.start = std::vector<std::int32_t>(program.columns() - first_column + 1)};
  for_each_entry([&](std::size_t column, std::size_t, double) { ++entries.start[column + 1]; });
  std::partial_sum(entries.start.begin(), entries.start.end(), entries.start.begin());
  entries.index.resize(entries.start.back());
  entries.value.resize(entries.start.back());
  std::vector<std::int32_t> next = entries.start;
  for_each_entry([&](std::size_t column, std::size_t row, double value) {
    entries.index[next[column]] = static_cast<std::int32_t>(row);
    entries.value[next[column]++] = value;
  });
  return entries;
}

std::pair<double, double> rounded_bounds(const Program& program, std::size_t column) {
  if (program.integer[column] == 0) return {program.lower[column], program.upper[column]};
  // Adding 0 turns the -0 that `ceil` leaves into 0.
  return {std::ceil(program.lower[column] - tolerance_of::rounding) + 0.0,
          std::floor(program.upper[column] + tolerance_of::rounding)};
}

std::vector<double> reduced_costs(const Program& program, std::span<const double> duals) {
  std::vector<double> costs = program.cost;
  for (std::size_t row = 0; row < duals.size(); ++row) {
    if (duals[row] == 0) continue;
    for (std::int32_t entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry)
      costs[program.entry_column[entry]] -= duals[row] * program.entry_value[entry];
  }
  return costs;
}

double activity(const Program& program, std::size_t row, std::span<const double> values) {
  const auto coefficients = program.entry_value.begin();
  const std::int32_t first = program.row_start[row];
  // Free to add in any order, this is several times quicker on long rows than a loop.
  return std::transform_reduce(coefficients + first, coefficients + program.row_start[row + 1],
                               program.entry_column.begin() + first, 0.0, std::plus(),
                               [&](double coefficient, std::int32_t column) { return coefficient * values[column]; });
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
