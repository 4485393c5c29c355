#pragma once

#include "survopt/models/formats/readers/draft.hpp"

namespace survopt::formats {

/// SNDlib counts a demand's value in its routing units. A unit of 0 stands for none.
inline double in_routing_units(double value, double unit, Draft& draft) {
  if (unit == 0 || unit == 1) return value;
  draft.note("a demand's volume is its value times its routing unit");
  return value * unit;
}

}  // namespace survopt::formats
