#pragma once

#include "survopt/models/formats/readers/fields.hpp"

// Coordinates that are counted to the west or the south, as under "Longitude (W)".
namespace survopt::formats {

/// Whether the name or the unit of a coordinate says so. "E/W" and "west negative" do not.
bool counts_backwards(std::string_view name, Field axis);
/// The degrees east or north of a figure that is so counted.
double counted_forwards(double degrees, const Mention& name, Field axis, Draft& draft);
/// The name in lower case without its side: "longitude" for "West longitude" and "Longitude °W". Empty if it has none.
std::string without_hemisphere(std::string_view name);

}  // namespace survopt::formats
