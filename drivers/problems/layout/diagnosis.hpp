#pragma once

#include "survopt/drivers/pipeline/context.hpp"
#include "survopt/models/tasks/layout/task.hpp"

namespace survopt::layout {

/// Says in the network's terms why a task has no layout, or, where that is not `proven`, why none was found. It names
/// protection or more wavelengths as a remedy only where they are sure to be one. Takes a few seconds at most.
std::string diagnose(const Task& task, const Context& context, bool proven);

}  // namespace survopt::layout
