#pragma once

#include "survopt/models/formats/readers/draft.hpp"

namespace survopt::formats {

/// What SNDlib's two formats can hold and no problem models.
namespace sndlib_notes {
inline constexpr const char* hop_limits = "hop limits are not modelled";
inline constexpr const char* admissible_paths = "admissible paths are not modelled";
inline constexpr const char* sunk_cost = "the cost of pre-installed capacity is sunk, and is not counted";
}  // namespace sndlib_notes

/// SNDlib counts a demand's value in its routing units. A unit of 0 stands for none.
inline double in_routing_units(double value, double unit, Draft& draft) {
  if (unit == 0 || unit == 1) return value;
  draft.note("a demand's volume is its value times its routing unit");
  return value * unit;
}

}  // namespace survopt::formats
