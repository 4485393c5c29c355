#include "survopt/models/base/numbers.hpp"

#include <cstdint>
#include <numeric>

namespace survopt {

double common_step(std::span<const double> values) {
  constexpr double largest_exact = 1e13;
  for (const double scale : {1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6}) {
    std::int64_t divisor = 0;
    const bool whole = std::ranges::all_of(values, [&](double value) {
      const double scaled = std::abs(value) * scale;
      if (!(scaled < largest_exact) || std::abs(scaled - std::round(scaled)) > 1e-15 * scaled) return false;
      divisor = std::gcd(divisor, static_cast<std::int64_t>(std::llround(scaled)));
      return true;
    });
    if (whole) return static_cast<double>(divisor) / scale;
  }
  return 0;
}

}  // namespace survopt
