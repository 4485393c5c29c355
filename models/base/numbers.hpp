#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace survopt {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Whether `value` is above `limit` by more than the rounding of sums can explain.
inline bool exceeds(double value, double limit) {
  return value > limit && value - limit > 1e-9 * std::min(std::abs(value), std::abs(limit)) + 1e-12;
}

/// The least multiple of `step` that `value` does not exceed; `value` itself for a step of 0.
inline double round_up(double value, double step) {
  if (step <= 0) return value;
  const double nearest = std::round(value / step) * step;
  return exceeds(value, nearest) ? nearest + step : nearest;
}

/// The largest number of which all the values are whole multiples, or 0 if they need more than six decimals.
double common_step(std::span<const double> values);

}  // namespace survopt
