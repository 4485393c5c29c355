#pragma once

/// Explains an infeasible model by a few rows that contradict each other.

#include "survopt/models/milp/model.hpp"
#include "survopt/models/solvers/adapter.hpp"

namespace survopt::solvers {

/// Rows that no point satisfies together, within the variables' bounds and types.
struct Conflict {
  std::vector<std::size_t> rows;
  /// The family and keys of each of those rows.
  std::vector<milp::Name> names;
  /// Whether leaving out any one of the rows ends the conflict: false if time ran out first. Where the LP relaxation
  /// is infeasible already, this is said of the relaxation.
  bool irreducible = false;
};

/// A small conflict of an infeasible model. Nothing if the model is feasible, or not shown infeasible by the deadline.
/// It solves the model many times, with fewer and fewer rows.
std::optional<Conflict> find_conflict(const Adapter& solver, const milp::Model& model, const Deadline& deadline = {});

}  // namespace survopt::solvers
