#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace survopt::study {

/// A sample's mean, and its 95% confidence interval from Student's t where there are two values or more.
struct Estimate {
  std::size_t count = 0;
  double mean = 0;
  std::optional<double> half_width;
};

/// `values` must not be empty, here and below.
double mean_of(const std::vector<double>& values);
Estimate estimate(const std::vector<double>& values);
/// The geometric mean of the values plus `shift`, less `shift`: neither tiny nor huge values rule it.
double shifted_geometric_mean(const std::vector<double>& values, double shift);

/// The steps of a performance profile: each distinct finite ratio, with the share of all ratios that are no larger.
std::vector<std::pair<double, double>> profile_steps(std::vector<double> ratios);

}  // namespace survopt::study
