#pragma once

#include <vector>

#include "survopt/models/network/instance.hpp"

namespace survopt::coded {

/// How many of the demand's parts fit in this capacity; `ample_room` at most.
int room(double capacity, const Demand& demand);
inline constexpr int ample_room = 1000;

/// For each link its cost, or infinity if it has room for fewer than `parts` parts of the demand.
std::vector<double> costs_with_room(const Network& network, const Demand& demand, int parts);

}  // namespace survopt::coded
