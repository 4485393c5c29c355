#pragma once

#include "survopt/drivers/study/comparison.hpp"
#include "survopt/drivers/study/statistics.hpp"

// Figures over many rows. All of them point into the Comparison that they were made from.
namespace survopt::study {

/// By name: "objective", "gap_to_best", "seconds" and all else that at least one of the rows has.
/// A run that blocks demands is cheap for that reason, so its costs are averaged apart, as "partial_objective" and so
/// on. They stand under "objective" too only if "blocking", the share of such runs, is 1.
using Estimates = std::map<std::string, Estimate>;

/// One variant of a method under one setting, over all instances and seeds.
struct MethodSummary {
  const Row* first = nullptr;
  std::size_t runs = 0;
  std::size_t solved = 0;
  std::size_t plans = 0;
  /// The runs that leave demands out.
  std::size_t blocking = 0;
  std::size_t failed = 0;
  /// The geometric mean, shifted by a second. A run without a result counts with its whole time limit.
  double seconds = 0;
  Estimates estimates;
};
MethodSummary summarize(const std::vector<const Row*>& rows);
std::vector<MethodSummary> summarize_methods(const Comparison& comparison);

/// Runs that differ in their seeds only.
struct SeedGroup {
  std::vector<const Row*> rows;
  Estimates estimates;
};
std::vector<SeedGroup> summarize_seeds(const Comparison& comparison);

/// Two runs that differ in --no-warm-start only.
struct StartPair {
  const Row* warm = nullptr;
  const Row* cold = nullptr;
};
std::vector<StartPair> pair_starts(const Comparison& comparison);

/// One chart: a numeric option of the runs or of their generator varies, and each variant has a series.
struct Sweep {
  struct Series {
    std::string variant;
    /// By rising value of the parameter.
    std::map<double, Estimates> points;
  };
  std::string problem;
  std::string parameter;
  /// The instance's family and the setting, each without the parameter.
  std::string family;
  std::string setting;
  std::vector<Series> series;
};
std::vector<Sweep> find_sweeps(const Comparison& comparison);

/// Dolan and Moré's profile: for each variant, the share of its cases in which it is within a ratio of the best.
struct Profile {
  struct Curve {
    std::string variant;
    std::size_t cases = 0;
    std::vector<std::pair<double, double>> steps;
  };
  std::string problem;
  /// "seconds", the time to a proof, or "objective", the cost of the plan.
  std::string measure;
  std::vector<Curve> curves;
};
std::vector<Profile> find_profiles(const Comparison& comparison);

}  // namespace survopt::study
