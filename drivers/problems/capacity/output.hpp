#pragma once

#include "survopt/models/formats/plan_json.hpp"
#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// Of split traffic, only the routing while nothing fails is written.
void write_json(const Task& task, const Plan& plan, JsonWriter& json);
/// Routes split traffic anew wherever the file does not say how it flows, and throws OutOfTime if that takes too long.
Plan read_json(const Task& task, const Value& json, const Deadline& deadline);

}  // namespace survopt::capacity
