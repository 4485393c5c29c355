#pragma once

#include "survopt/drivers/assess/assessment.hpp"
#include "survopt/models/formats/json_writer.hpp"

namespace survopt::report {

/// Writes `[{name, links}]`: every link's load under each of the worst failures. An assessment keeps only the peaks, so
/// they are played again. The list is empty for the assessment of a plan, whose file does not hold that plan.
void write_failure_loads(const Assessment& assessment, JsonWriter& json);

}  // namespace survopt::report
