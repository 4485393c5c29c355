#pragma once

#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// Replaces the flow's first paths by a pair that the fewest failures cut together. Under SRLGs that is NP-hard, so the
/// search has a budget; returns whether it proved that no pair does better. Throws OutOfTime.
bool lessen_exposure(const Task& task, const std::vector<double>& prices, Flow& flow, const Deadline& deadline);

}  // namespace survopt::capacity
