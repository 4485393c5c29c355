#pragma once

/// Comparing and rounding costs and volumes, with allowance for floating-point error.

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "survopt/models/base/tolerances.hpp"

namespace survopt {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Whether `value` is above `limit` by more than the rounding of sums can explain.
inline bool exceeds(double value, double limit) {
  return value > limit && value - limit > tolerance_of::rounding * std::min(std::abs(value), std::abs(limit));
}

/// A running total less one of its terms; 0 where no more than rounding is left.
inline double without(double total, double term) { return exceeds(total, term) ? total - term : 0; }

/// The least multiple of `step` that `value` does not exceed; `value` itself for a step of 0.
inline double round_up(double value, double step) {
  if (step <= 0) return value;
  const double nearest = std::round(value / step) * step;
  return exceeds(value, nearest) ? nearest + step : nearest;
}

/// Rounds a computed lower bound up to a multiple of `step`. A bound that is above a multiple only by numerical noise
/// is rounded down to that multiple. A step of 0 leaves the bound as it is.
inline double round_bound(double bound, double step) {
  if (step <= 0 || !std::isfinite(bound)) return bound;
  const double steps = bound / step;
  return std::ceil(steps - tolerance_of::step - tolerance_of::bound * std::abs(steps)) * step + 0.0;
}

/// The mean of the positive values, less those over a thousand times their median; 1 if none is positive.
/// People forbid a link by giving it a huge cost, and that must not set the scale of all else.
double typical_size(std::span<const double> values);

/// The largest number of which all the values are whole multiples, or 0 if they need more than six decimals.
double common_step(std::span<const double> values);

}  // namespace survopt
