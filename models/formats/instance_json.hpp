#pragma once

#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/network/instance.hpp"

namespace survopt {

/// The instance with the keys of the YAML format.
void write_instance(const Instance& instance, JsonWriter& json);

}  // namespace survopt
