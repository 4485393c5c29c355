#include "survopt/models/base/numbers.hpp"

#include <cstdint>
#include <iterator>
#include <numeric>
#include <vector>

namespace survopt {

double typical_size(std::span<const double> values) {
  std::vector<double> positive;
  std::ranges::copy_if(values, std::back_inserter(positive),
                       [](double value) { return value > 0 && value < infinity; });
  if (positive.empty()) return 1;
  std::vector<double> ranked = positive;
  const auto median = ranked.begin() + (std::ssize(ranked) - 1) / 2;
  std::ranges::nth_element(ranked, median);
  std::erase_if(positive, [&](double value) { return value > 1000 * *median; });
  return std::accumulate(positive.begin(), positive.end(), 0.0) / static_cast<double>(positive.size());
}

double common_step(std::span<const double> values) {
  constexpr double largest_exact = 1e13;
  constexpr double largest_whole = 0x1p62;
  for (const double scale : {1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6}) {
    std::int64_t divisor = 0;
    const bool whole = std::ranges::all_of(values, [&](double value) {
      const double scaled = std::abs(value) * scale;
      if (value == std::floor(value) && scaled < largest_whole) {
        divisor = std::gcd(divisor, static_cast<std::int64_t>(value) * static_cast<std::int64_t>(scale));
        return true;
      }
      if (!(scaled < largest_exact) || std::abs(scaled - std::round(scaled)) > tolerance_of::decimal * scaled)
        return false;
      divisor = std::gcd(divisor, static_cast<std::int64_t>(std::llround(scaled)));
      return true;
    });
    if (whole) return static_cast<double>(divisor) / scale;
  }
  return 0;
}

}  // namespace survopt
