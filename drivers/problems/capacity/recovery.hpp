#pragma once

#include "survopt/models/plans/capacity.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

namespace survopt::capacity {

/// For a plan that has passed its replay. Under `reroute` only its purchases count. The instance must
/// outlive the recovery.
std::shared_ptr<Recovery> recovery_of(const Instance& instance, const Options& options, const Plan& plan);

}  // namespace survopt::capacity
