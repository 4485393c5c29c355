#pragma once

// Workers are forked, and some hosts must not fork: OpenBLAS, which NumPy loads, ends its threads at each fork, and a
// product that is under way in another thread then never returns. A large host also forks slowly, and its children
// inherit the state of any solver that it has run itself. Such a host leaves the forking to a small program, the
// launcher, which it starts once and without a fork.

#include "survopt/models/solvers/adapter.hpp"
#include "survopt/models/solvers/worker.hpp"

namespace survopt::solvers {

/// From now on this program starts the workers of the built-in solvers and of descriptions. Call it before any Catalog
/// is made. The packages of `python` are the first in which solvers are looked for.
void use_launcher(const std::string& program, const std::string& python);

/// What a launched worker does: `serve_solve` or `serve_lp_session`.
enum class Errand : std::uint8_t { solve, lp_session };

/// Null without a launcher, or for an adapter that only this process has. Throws InternalError.
std::unique_ptr<Worker> launch(const Adapter& solver, Errand errand, OutputListener on_output);

/// With a launcher, a stand-in for this built-in adapter that leaves it to the launcher to look for the solver.
/// Otherwise the adapter itself.
const Adapter* through_launcher(const Adapter* solver);

/// The launcher's `main`. It serves the socket on its standard input, and ends all workers when that closes.
int run_launcher(int argc, char** argv);

}  // namespace survopt::solvers
