#pragma once

#include "survopt/drivers/registry/options.hpp"
#include "survopt/models/plans/capacity.hpp"

namespace survopt::capacity {

/// Throws InputError for options that do not go together.
Options read_options(const OptionValues& values);

}  // namespace survopt::capacity
