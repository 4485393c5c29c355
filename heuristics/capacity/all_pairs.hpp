#pragma once

#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// For each flow, every way to carry it; nothing if there are more than `most` in all. Throws OutOfTime.
std::optional<std::vector<std::vector<PathPair>>> all_path_pairs(const Task& task, std::size_t most,
                                                                 const Deadline& deadline);

}  // namespace survopt::capacity
