#pragma once

#include <functional>

#include "survopt/models/formats/readers/fields.hpp"

// The values that people write into a cell or an attribute.
namespace survopt::formats {

/// Reads the digits of a value as a number that is not negative, or fails.
using DigitReader = std::function<double(const Mention&)>;

/// Whether it is empty, or a mark for no value such as "N/A", "NaN" or "-".
bool is_missing(std::string_view cell);
/// The same for a name. These marks are fewer, since a node can be called "NA" or "None".
bool is_missing_name(std::string_view name);
/// Whether it is a number, with whatever unit or sign suits the field.
bool looks_like_figure(std::string_view cell, Field field);
/// The figure in km, ms or the draft's unit of rates. Nothing if it is missing.
std::optional<double> figure_in(const Mention& cell, const Meaning& meaning, const DigitReader& number, Draft& draft);
/// The modules in a cell such as "100@9; 400@25" or "none". Nothing if it is missing.
std::optional<std::vector<Module>> modules_in(const Mention& cell, const DigitReader& number, Draft& draft);

}  // namespace survopt::formats
