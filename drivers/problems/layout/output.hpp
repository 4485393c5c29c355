#pragma once

#include "survopt/models/formats/plan_json.hpp"
#include "survopt/models/plans/lightpaths.hpp"

namespace survopt {

/// Writes the member `lightpaths` of the plan's object, which the caller has opened.
void write_lightpaths(const Network& network, const std::vector<Lightpath>& lightpaths, JsonWriter& json);
/// Reads the member `lightpaths` of a plan.
std::vector<Lightpath> read_lightpaths(const Network& network, const Value& plan);

}  // namespace survopt
