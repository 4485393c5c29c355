#pragma once

#include "survopt/models/solvers/adapter.hpp"

namespace survopt {

/// The command adapter that a YAML file describes. Throws InputError with the file, line and cause.
std::shared_ptr<const solvers::Adapter> load_solver_description(const std::string& path);

/// Whether a value of --solver names such a file rather than a known solver.
bool is_solver_description(const std::string& name);

}  // namespace survopt
