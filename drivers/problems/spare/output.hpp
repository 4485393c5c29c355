#pragma once

#include "survopt/models/formats/plan_json.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

void write_json(const Network& network, const Plan& plan, JsonWriter& json);
Plan read_json(const Network& network, const Value& json);
std::string describe(const Task& task, const Plan& plan);

}  // namespace survopt::spare
