#pragma once

#include <functional>

#include "survopt/models/solvers/solve.hpp"
#include "survopt/models/solvers/worker.hpp"

// What single solves and LP sessions share: the checks before an adapter runs and after it answers.
namespace survopt::solvers {

/// Throws InputError if the solver cannot run, or a number in the program from `first_entry` on is unfit for any
/// solver.
void require_solvable(const Adapter& solver, const milp::Program& program, std::size_t first_entry = 0);

/// The outcome of a program that needs no solver: one without columns, or with crossed bounds.
std::optional<Outcome> decide_trivially(const milp::Program& program);

/// A power of two that brings the costs into the range for which solvers' absolute tolerances are made.
double cost_scale(const milp::Program& program);

/// Runs an adapter's call, and turns an exception into a failed answer.
Answer guarded(const std::function<Answer()>& call);

void put_answer(Message& message, const Answer& answer);
Answer take_answer(Message& message);

/// How long after its deadline a solver may take to answer before it is killed.
Deadline with_grace(const Deadline& deadline);

/// How far a solver's point may be outside the program. Solvers keep to 1e-6 on a scaled copy of it.
inline constexpr double point_tolerance = 2e-5;

}  // namespace survopt::solvers
