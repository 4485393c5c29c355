#pragma once

#include "survopt/models/formats/readers/fields.hpp"

// The units of lengths, delays, rates and unavailabilities.
namespace survopt::formats {

/// What a length in this unit is in km, or a delay in ms. Nothing for an unknown unit; 1 for an empty one.
std::optional<double> unit_scale(std::string_view unit, Field field);
/// How many of a unit of unavailability, such as "ppm" or "min/yr", make up all the time. 1 for an empty one.
std::optional<double> parts_of_all_time(std::string_view unit);
/// The bits a second of a unit such as "G", "Gbps" or "Gbit/s".
std::optional<double> rate_scale(std::string_view unit);
/// Whether a figure of the field can be in this unit.
bool is_unit_of(std::string_view unit, Field field);
/// Takes a unit that suits the field off the end of a value such as "5 ms"; empty if there is none.
std::string_view take_unit(std::string_view& value, Field field);
/// A length in km or a delay in ms. Fails for an unknown unit.
double in_base_unit(double value, std::string_view unit, Field field, std::size_t line, const Draft& draft);

}  // namespace survopt::formats
