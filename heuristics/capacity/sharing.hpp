#pragma once

#include "survopt/heuristics/capacity/metric.hpp"
#include "survopt/heuristics/capacity/pair_pricer.hpp"

namespace survopt::capacity {

/// Finds the metric inequalities of `shared`, which know that working capacity stays reserved and that a flow has one
/// backup. At any SharedLengths, the capacities times their lengths cover the flows times their shortest pairs.
class SharingFinder {
 public:
  /// Whether the task is one of `shared`, and small enough for a search to take well under a second.
  static bool applies(const Task& task);
  explicit SharingFinder(const Task& task);

  /// Goes on from the last search: shifts the shares to the failures that load a channel most, and the lengths to the
  /// channels that are too small. Without capacities the lengths stay, and they begin as the unit prices.
  /// The need leaves out the flows that are not priced by the deadline.
  Metric search(const std::vector<double>& capacities, const Deadline& deadline);

 private:
  void deal();
  /// Puts each flow on the shortest of its known pairs.
  void load();
  void shift_shares();
  void shift_lengths(const std::vector<double>& capacities);
  Metric measure(const Deadline& deadline);

  const Task& task_;
  SharedLengths lengths_;
  PairPricer pricer_;
  /// For each flow, pairs that have been the shortest, the latest first.
  std::vector<std::vector<Footprint>> known_;
  /// The logarithm of each share, less a constant; minus infinity where there must be no share.
  std::vector<double> scores_;
  /// Means over the last rounds, for each channel and for each share.
  std::vector<double> reserved_;
  std::vector<double> moved_;
  double rounds_ = 0;
};

}  // namespace survopt::capacity
