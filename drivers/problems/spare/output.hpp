#pragma once

#include "survopt/models/formats/plan_json.hpp"
#include "survopt/models/plans/spare.hpp"

namespace survopt::spare {

void write_json(const Network& network, const Plan& plan, JsonWriter& json);
Plan read_json(const Network& network, const Value& json);

}  // namespace survopt::spare
