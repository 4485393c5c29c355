#pragma once

#include "survopt/drivers/registry/registry.hpp"

namespace survopt::cli {

/// The man page, in roff, of a program of this name that runs the command line on `registry`.
std::string manual_page(const Registry& registry, const std::string& program);

}  // namespace survopt::cli
