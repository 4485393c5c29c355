#pragma once

#include "survopt/drivers/study/study.hpp"

namespace survopt::study {

/// Counts a study's runs, and estimates the time left from the runs of the same method that have finished.
class Forecast {
 public:
  void expect(const Run& run);
  /// The run must have been expected.
  void finish(const Run& run, const Outcome& outcome);
  /// What one run took beside its own seconds. The mean is added for each run that is left.
  void add_overhead(double seconds);

  /// With `jobs` runs at once. Before any run has finished, it is the most that the time limits allow.
  double seconds_left(std::size_t jobs) const;
  /// As in "12 of 40 runs finished, 1 failed, about 3 min left".
  std::string line(std::size_t jobs) const;

 private:
  struct Tally {
    std::size_t left = 0;
    /// The sum of the time limits of the runs that are left.
    double allowance = 0;
    std::size_t finished = 0;
    double seconds = 0;
  };
  Tally& tally_of(const Run& run);

  std::map<std::string, Tally> by_method_;
  Tally all_;
  Tally overhead_;
  std::size_t failed_ = 0;
};

/// As in "40 s", "12 min" or "3.5 h".
std::string describe_duration(double seconds);

}  // namespace survopt::study
