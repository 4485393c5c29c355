#pragma once

#include "support/networks.hpp"

namespace survopt::test {

struct CapacityCase {
  Instance instance;
  OptionMap options;
};

/// Four nodes and perhaps a spur, with any mix of prices, limits, directions, failures and given paths.
CapacityCase random_capacity_case(std::uint64_t seed, const OptionMap& protection);

/// The optimum of traffic on paths, by trying every choice of paths and modules; infinity if there is no plan.
double cheapest_paths(const CapacityCase& example);
/// The optimum of split traffic, by a model that lists every path.
double cheapest_splitting(const CapacityCase& example);

}  // namespace survopt::test
