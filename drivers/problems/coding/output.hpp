#pragma once

#include "survopt/models/formats/plan_json.hpp"
#include "survopt/models/tasks/coding/task.hpp"

namespace survopt::coding {

void write_json(const Task& task, const Plan& plan, JsonWriter& json);
Plan read_json(const Instance& instance, const Value& json);

}  // namespace survopt::coding
