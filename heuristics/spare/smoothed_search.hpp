#pragma once

#include "survopt/heuristics/spare/successive.hpp"

namespace survopt::spare {

struct Schedule {
  int passes;
  /// Temperatures, as volumes.
  double hottest;
  double coldest;
  /// See SoftPeaks::update.
  double rate;
  double fade;

  /// No one schedule suits all traffic, so each restart draws its own.
  static Schedule draw(const Task& task, int passes, Random& random);
};

/// Reroutes flows one by one on the soft peaks while their temperature falls. Where time is short it cools faster.
/// It stops at a cost of `enough`.
Routing search_smoothed(const Task& task, Backups start, const Schedule& schedule, double enough, Random& random,
                        const Deadline& deadline);

}  // namespace survopt::spare
