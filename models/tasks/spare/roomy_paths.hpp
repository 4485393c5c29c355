#pragma once

#include <optional>
#include <vector>

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/network/failures.hpp"
#include "survopt/models/plans/spare.hpp"

namespace survopt::spare {

/// For where the cheapest working paths crowd out the backups: places each demand's two paths together, so that no
/// later working path takes the room of an earlier backup. Nothing if no order that it tries places all demands.
std::optional<std::vector<Route>> route_with_backups(const Network& network, const Failures& failures,
                                                     const std::vector<Demand>& demands, double module_size,
                                                     const Deadline& deadline);

}  // namespace survopt::spare
