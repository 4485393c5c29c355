#pragma once

#include "survopt/drivers/registry/options.hpp"
#include "survopt/models/plans/capacity.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

namespace survopt::capacity {

/// Throws InputError for options that do not go together.
Options read_options(const OptionValues& values);

/// For a plan that has passed its replay. Under `reroute` only its purchases count. The instance must
/// outlive the recovery.
std::shared_ptr<Recovery> recovery_of(const Instance& instance, const Options& options, const Plan& plan);

}  // namespace survopt::capacity
