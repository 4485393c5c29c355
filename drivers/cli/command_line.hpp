#pragma once

/// The command line as a function, so that a program with its own methods, problems or solvers has every command.
///
///     int main(int argc, char** argv) {
///       Registry registry = Registry::standard();  // add to it here
///       return run_command_line(registry, argc, argv);
///     }

#include "survopt/drivers/registry/registry.hpp"

namespace survopt {

/// The whole `survopt` program on the given registry; returns its exit code. It takes over SIGINT and SIGTERM: the
/// first ends the work with the best plan so far, the second ends the process. It prints errors and turns them into
/// exit codes, and does not throw them.
int run_command_line(const Registry& registry, int argc, const char* const* argv);

}  // namespace survopt
