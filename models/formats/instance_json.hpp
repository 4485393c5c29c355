#pragma once

#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/network/instance.hpp"

namespace survopt {

/// A link's `installed`, `modules`, `setup_cost`, `routing_cost` and `unavailability`.
enum class PlanningKeys : std::uint8_t { written, left_out };

/// The instance with the keys of the YAML format.
void write_instance(const Instance& instance, JsonWriter& json, PlanningKeys planning_keys = PlanningKeys::written);

}  // namespace survopt
