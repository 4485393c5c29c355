#pragma once

/// Solving a model on any solver, with the solver's answer checked against the model.
///
///     const auto outcome = solvers::solve(solvers::cbc(), model.program(), {.deadline = Deadline::after(10)});
///     if (outcome.point) std::cout << "cost " << outcome.objective << ", bound " << outcome.bound << '\n';

#include <functional>

#include "survopt/models/milp/expression.hpp"
#include "survopt/models/solvers/adapter.hpp"

namespace survopt::solvers {

/// What is known of a program, checked against it.
struct Outcome {
  Termination termination = Termination::limit;
  /// The best feasible point, the start included.
  std::optional<milp::Point> point;
  double objective = infinity;
  double bound = -infinity;
  std::optional<double> lp_bound;
  /// For an optimal LP on a solver that declares duals.
  std::vector<double> duals;
  /// Whether the request's start was feasible and the solver took it.
  bool used_start = false;
  std::string message;
  /// With `limit`: the solver finished, but the model's numbers differ too much in size to trust its proof.
  bool imprecise = false;
  /// With `failed`: the solver claimed a bound or an infeasibility that a feasible point refutes.
  bool false_claim = false;

  /// The same duals, by the handles of the rows.
  milp::Duals duals_of(const milp::Program& program) const { return milp::Duals(duals, program.model); }
  /// Whether the solver ran to its end and left a point, proven optimal or not.
  bool has_final_point() const { return point && (termination == Termination::optimal || imprecise); }
};

/// Sees each better point or bound, on the calling thread. Returning false ends the solve.
using Observer = std::function<bool(const Outcome& so_far, bool new_point)>;

/// Solves the program in a child process, which ends by the deadline or on an interrupt and never outlives the caller.
/// Costs and rows are scaled for the solver, and the bound allows for what it still cannot see. Any number of threads
/// may call this at once. Throws InputError if the solver is missing or cannot take the program. A solver that crashes
/// gives `Termination::failed`, not an exception.
Outcome solve(const Adapter& solver, const milp::Program& program, const Request& request = {},
              const Observer& observer = {});

}  // namespace survopt::solvers
