#pragma once

#include "survopt/models/tasks/design/task.hpp"

namespace survopt::design {

/// Why no plan exists, where the routers, the failures or a full mesh of lightpaths show it; with what to change.
std::optional<std::string> obstruction(const Task& task, const Deadline& deadline);

/// What to tell a user when a search has proven that no plan exists.
std::string shortage(const Task& task);

/// A bound on the cost of any plan, from the distances that traffic travels and the lightpaths that routers need.
double distance_bound(const Task& task);

}  // namespace survopt::design
