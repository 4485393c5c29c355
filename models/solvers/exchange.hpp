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

/// Rounds a solver's point where it should be whole, and moves it within the columns' bounds.
void clean_point(const milp::Program& program, std::vector<double>& values);

/// Runs an adapter's call, and turns an exception into a failed answer.
Answer guarded(const std::function<Answer()>& call);

void put_answer(Message& message, const Answer& answer);
Answer take_answer(Message& message);

/// A program without an offset, and its request less the listener, for a worker that shares no memory with its host.
void put_problem(Message& message, const milp::Program& program, const Request& request);
void take_problem(Message& message, milp::Program& program, Request& request);

/// The work of a launched worker: one solve, or the LPs of a session, whose first changes are to `program`.
void serve_solve(const Adapter& solver, bool is_heard, Channel& channel);
void serve_lp_session(const Adapter& solver, milp::Program program, bool is_heard, Channel& channel);

/// How long after its deadline a solver may take to answer before it is killed.
Deadline with_grace(const Deadline& deadline);

/// The most solves of one program, each with its costs scaled to the point of the one before.
inline constexpr int most_scalings = 4;

}  // namespace survopt::solvers
