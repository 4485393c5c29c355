#pragma once

/// A MILP as plain arrays, which is the form that a solver's adapter gets, and arithmetic on those arrays. Below,
/// `values` has an entry for each column, and `duals` has one for each row.

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "survopt/models/base/tolerances.hpp"

namespace survopt::milp {

/// A model without its names, as solvers take it: minimise cost * x + offset, with rows in compressed sparse form.
/// No row holds a column twice or a zero. Missing bounds are infinite.
struct Program {
  std::vector<double> cost;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<char> integer;
  /// A hint: columns of higher priority are branched on first.
  std::vector<std::int32_t> priority;
  double offset = 0;

  std::vector<double> row_lower;
  std::vector<double> row_upper;
  /// Row r has the entries from row_start[r] up to row_start[r + 1].
  std::vector<std::int32_t> row_start{0};
  std::vector<std::int32_t> entry_column;
  std::vector<double> entry_value;

  /// The tag of the model that it came from, or 0.
  std::uint32_t model = 0;

  std::size_t columns() const { return cost.size(); }
  std::size_t rows() const { return row_lower.size(); }
  std::size_t nonzeros() const { return entry_value.size(); }
  std::size_t integers() const;
  double objective(std::span<const double> values) const;
};

/// Rows or columns in compressed sparse form: number i has the entries from start[i] up to start[i + 1].
struct SparseVectors {
  std::vector<std::int32_t> start{0};
  std::vector<std::int32_t> index;
  std::vector<double> value;

  std::int32_t count() const { return static_cast<std::int32_t>(start.size()) - 1; }
  std::int32_t entries() const { return start.back(); }
};

/// The entries of the columns from `first_column` on, in the first `rows` rows.
SparseVectors entries_by_column(const Program& program, std::size_t first_column, std::size_t rows);

/// A column's lower and upper bound, rounded inwards to whole numbers if it is an integer column.
std::pair<double, double> rounded_bounds(const Program& program, std::size_t column);

/// Each column's cost less what its entries are worth at the duals.
std::vector<double> reduced_costs(const Program& program, std::span<const double> duals);

/// The left side of a row at a point.
double activity(const Program& program, std::size_t row, std::span<const double> values);

/// What a point breaks.
struct Violation {
  enum class Kind : std::uint8_t { size, bound, integrality, row };
  Kind kind;
  /// The column, or for Kind::row the row.
  std::size_t index;
  double amount;
};

/// The first bound, integrality condition or row that the values break. Rows are judged relative to their terms.
std::optional<Violation> find_violation(const Program& program, std::span<const double> values,
                                        double tolerance = tolerance_of::feasibility);
/// The same without the integrality conditions.
std::optional<Violation> find_lp_violation(const Program& program, std::span<const double> values,
                                           double tolerance = tolerance_of::feasibility);

}  // namespace survopt::milp
