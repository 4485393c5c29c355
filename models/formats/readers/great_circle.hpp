#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "survopt/models/network/network.hpp"

namespace survopt::formats {

inline double great_circle_km(const Position& a, const Position& b) {
  constexpr double earth_radius_km = 6371;
  constexpr double radians = std::numbers::pi / 180;
  const auto haversine = [](double angle) { return std::pow(std::sin(angle * radians / 2), 2); };
  const double chord = haversine(b.y - a.y) + std::cos(a.y * radians) * std::cos(b.y * radians) * haversine(b.x - a.x);
  return 2 * earth_radius_km * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
}

}  // namespace survopt::formats
