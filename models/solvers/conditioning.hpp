#pragma once

// Solvers work to absolute tolerances, which suit figures within a few orders of magnitude of each other. What is here
// turns any program into such a one. Each change is a relaxation, so that a bound on the result holds for the original.

#include <span>
#include <vector>

#include "survopt/models/base/numbers.hpp"
#include "survopt/models/milp/program.hpp"

namespace survopt::solvers {

/// The sum of the sizes of a point's cost terms.
double cost_size(const milp::Program& program, std::span<const double> values);

/// The bound that the columns' own bounds prove; it may be minus infinity.
double cost_floor(const milp::Program& program);

/// The costs as a solver gets them: multiplied by a power of two, and the far too dear lowered to a ceiling.
class CostScale {
 public:
  /// `size` is the `cost_size` of a good point, or infinity if none is known. An error of `harmless` does not matter.
  CostScale(const milp::Program& program, bool is_lp, double size, double harmless = 0);

  double factor() const { return factor_; }
  bool lowers_costs() const { return ceiling_ < infinity; }
  std::vector<double> costs(const milp::Program& program) const;
  /// How far a solver's bound may be too high, in the program's own units.
  double noise() const { return noise_; }
  /// What the point costs more than the solver was told.
  double understatement(const milp::Program& program, std::span<const double> values) const;
  /// Whether an error of this size leaves a solver's optimum of this size standing.
  bool tolerates(double error, double size) const;

  bool operator==(const CostScale&) const = default;

 private:
  void fit_to(const milp::Program& program, double size);
  double lowered(const milp::Program& program, std::size_t column) const;

  double factor_ = 1;
  double ceiling_ = infinity;
  double noise_ = 0;
  double harmless_;
};

/// Fixes each integer column of which one more unit would lift the objective above `known`.
void drop_dear_columns(milp::Program& program, double known);

/// Whether the bounds, and the rows from this one on, suit a solver as they are.
bool has_plain_rows(const milp::Program& program, std::size_t first_row = 0);

/// Takes the terms that are tiny beside the others out of each row, widening its bounds by what they could add, and
/// scales it to coefficients near 1. Bounds that a solver takes for infinite become so. Returns each row's factor.
std::vector<double> condition_rows(milp::Program& program);

}  // namespace survopt::solvers
