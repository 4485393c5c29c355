#pragma once

#include "survopt/models/plans/capacity.hpp"
#include "survopt/models/plans/coding.hpp"
#include "survopt/models/plans/delay.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"
#include "survopt/models/plans/spare.hpp"

// The recoveries of plans whose routes are fixed beforehand. Each takes a plan that has passed its replay, and keeps
// no reference to its arguments.
namespace survopt {

/// Working capacity stays reserved. Backups take the spare capacity in the order of the demands.
std::shared_ptr<Recovery> switching_recovery(const Network& network, const spare::Plan& plan);
/// The same on what is installed and added. For any protection but `reroute`.
std::shared_ptr<Recovery> switching_recovery(const Network& network, const capacity::Options& options,
                                             const capacity::Plan& plan);
/// A demand is carried while two of its parts arrive, within the bounds on their delays if there are any.
std::shared_ptr<Recovery> decoding_recovery(const Instance& instance, const coded::Plan& plan,
                                            const delay::Options& bounds = {});
/// A demand is carried while each of its groups can decode it from the streams that are whole.
std::shared_ptr<Recovery> decoding_recovery(const Instance& instance, const coding::Plan& plan);

/// The plan's demands, and what each link has under it, installed and added.
Service built_service(const Network& network, const capacity::Options& options, const capacity::Plan& plan);

}  // namespace survopt
