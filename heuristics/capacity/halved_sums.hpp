#pragma once

#include "survopt/heuristics/capacity/metric.hpp"

namespace survopt::capacity {

/// Sums of inequalities whose weights are all even and whose need is odd gain a half when they are halved and rounded
/// up. Adds such sums that `counts`, the number of these units on each link, violate. They include the inequalities of
/// three groups of nodes.
void add_halved_sums(const std::vector<double>& counts, double unit, MetricPool& pool);

}  // namespace survopt::capacity
