#pragma once

#include "survopt/models/plans/design.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

namespace survopt::design {

/// Once a lightpath is lost, the surviving part of each demand is routed anew over the others. Throws InputError for a
/// plan of the method `topology`.
std::shared_ptr<Recovery> recovery_of(const Instance& instance, const Options& options, const Plan& plan);

}  // namespace survopt::design
