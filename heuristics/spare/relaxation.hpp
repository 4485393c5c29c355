#pragma once

#include "survopt/heuristics/spare/soft_peaks.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::spare {

/// A price for backup traffic on each link under each failure. If a link's prices sum to its cost, no plan costs less
/// than the flows' shortest backups do at these prices.
class Prices {
 public:
  Prices() = default;
  Prices(const Task& task, const SoftPeaks& peaks);

  /// Moves this fraction of the way to the other prices.
  void blend(const Prices& other, double fraction);
  /// What one unit of the flow pays on each link; infinite on its tabu links.
  void lengths(const Task& task, const Flow& flow, std::vector<double>& by_link) const;
  /// The bound that these prices prove, or the part of it that is summed by the deadline.
  double bound(const Task& task, const Deadline& deadline) const;

 private:
  std::size_t links_ = 0;
  std::vector<double> price_;
};

/// Solves the LP relaxation without a solver, by the exponential method of multipliers: flows are split over a few
/// paths each, and shifted towards the shortest under the soft peaks. Capacities and modules are left out.
/// The prices are read off the peaks, so it takes no `Subgradient` steps.
class Relaxation {
 public:
  Relaxation(const Task& task, const Backups& start);

  /// Some more passes over all flows.
  void advance(const Deadline& deadline);
  /// Whether more passes would raise the bound, as rounded up to the task's cost step, by next to nothing.
  bool converged() const;

  double bound() const { return bound_; }
  /// The prices that prove `bound()`; all 0 before the first round.
  const Prices& prices() const { return best_; }

 private:
  struct Split {
    Path path;
    double volume;
  };

  void rebalance(FlowId id);
  void move(const Flow& flow, Split& from, Split& to);

  const Task& task_;
  std::vector<double> costs_;
  SoftPeaks peaks_;
  std::vector<std::vector<Split>> splits_;
  Prices average_;
  Prices best_;
  double bound_ = 0;
  double fractional_cost_ = infinity;
  int rounds_ = 0;

  ShortestPaths shortest_;
  std::vector<double> lengths_;
  std::vector<int> direction_;
  Path path_;
};

}  // namespace survopt::spare
