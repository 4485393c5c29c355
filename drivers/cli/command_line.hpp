#pragma once

#include "survopt/drivers/registry/registry.hpp"

namespace survopt {

/// The whole `survopt` program on the given registry; returns its exit code. It takes over SIGINT and SIGTERM: the
/// first ends the work with the best plan so far, the second ends the process.
int run_command_line(const Registry& registry, int argc, const char* const* argv);

}  // namespace survopt
