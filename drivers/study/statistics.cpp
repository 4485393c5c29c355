#include "survopt/drivers/study/statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace survopt::study {
namespace {

/// The 97.5% quantile of Student's t, to three decimals.
double student_quantile(std::size_t degrees) {
  constexpr std::array few{12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228};
  if (degrees <= few.size()) return few[degrees - 1];
  // Fisher's expansion around the normal quantile.
  const double inverse = 1 / static_cast<double>(degrees);
  return 1.959964 + inverse * (2.372272 + inverse * (2.822499 + inverse * 2.555850));
}

}  // namespace

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

Estimate estimate(const std::vector<double>& values) {
  Estimate found{.count = values.size(), .mean = mean_of(values)};
  if (values.size() < 2) return found;
  double squares = 0;
  for (const double value : values) squares += (value - found.mean) * (value - found.mean);
  const auto count = static_cast<double>(values.size());
  found.half_width = student_quantile(values.size() - 1) * std::sqrt(squares / (count - 1) / count);
  return found;
}

double shifted_geometric_mean(const std::vector<double>& values, double shift) {
  double logarithms = 0;
  for (const double value : values) logarithms += std::log1p(value / shift);
  return shift * std::expm1(logarithms / static_cast<double>(values.size()));
}

std::vector<std::pair<double, double>> profile_steps(std::vector<double> ratios) {
  std::ranges::sort(ratios);
  std::vector<std::pair<double, double>> steps;
  for (std::size_t rank = 0; rank < ratios.size() && std::isfinite(ratios[rank]); ++rank) {
    if (!steps.empty() && steps.back().first == ratios[rank]) steps.pop_back();
    steps.emplace_back(ratios[rank], static_cast<double>(rank + 1) / static_cast<double>(ratios.size()));
  }
  return steps;
}

}  // namespace survopt::study
