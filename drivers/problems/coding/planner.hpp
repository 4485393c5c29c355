#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/drivers/problems/coding/group_solver.hpp"

namespace survopt::coding {

/// How the demands of a destination are put into groups.
enum class Grouping : std::uint8_t { greedy, optimal };

/// Plans all destinations, side by side, and offers the plan and its bound.
void plan_network(const Task& task, Method method, Grouping grouping, Search<Plan>& search);

}  // namespace survopt::coding
