#pragma once

#include "survopt/models/tasks/layout/task.hpp"

namespace survopt::layout {

/// A reason, plain from the two topologies, why there is no layout. Nothing does not mean that there is one.
std::optional<std::string> find_obstacle(const Task& task, const Deadline& deadline);

}  // namespace survopt::layout
