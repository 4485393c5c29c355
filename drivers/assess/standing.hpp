#pragma once

#include "survopt/drivers/registry/options.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

namespace survopt::assess {

/// How a network without a plan routes its traffic, under --routing and --directions. The instance must outlive it.
std::shared_ptr<Recovery> standing_recovery(const Instance& instance, const OptionValues& options);

}  // namespace survopt::assess
