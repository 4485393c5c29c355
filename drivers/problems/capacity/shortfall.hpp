#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// Where the links' limits cannot hold the traffic even if it is split: the failure, the cut and what is missing.
std::optional<std::string> find_shortfall(const Task& task, const Deadline& deadline);

/// What is wrong with the best paths that a short search finds; nothing if they are a plan.
std::optional<std::string> nearest_miss(const Task& task, const Deadline& deadline);

}  // namespace survopt::capacity
