#pragma once

#include "survopt/heuristics/design/balancer.hpp"
#include "survopt/models/solvers/adapter.hpp"

namespace survopt::design {

/// A metric inequality on the lightpaths that work in one scenario.
struct CapacityCut {
  ScenarioId scenario;
  Metric metric;
};

/// For each scenario and pair, the lightpaths that work; they may be fractional.
using Capacities = std::vector<std::vector<double>>;

/// Finds inequalities that hold for whole lightpaths and that given capacities violate.
class Separator {
 public:
  Separator(const Task& task, const solvers::Adapter& solver, const Deadline& deadline);

  /// Enough whole lightpaths must leave each set of routers. Looks at a fixed family of sets.
  std::vector<CapacityCut> cut_sets(const Capacities& capacities) const;
  /// Routes the traffic of the scenarios from `first` on, and rounds the metrics that the overloads give. If `exact`,
  /// an empty answer means that all traffic fits.
  std::vector<CapacityCut> metrics(const Capacities& capacities, ScenarioId first, bool exact);

 private:
  struct RouterSet {
    std::vector<char> holds;
    /// For each scenario, the lightpaths that must leave it.
    std::vector<float> need;
  };

  void list_sets();
  void add_set(std::vector<char> holds);
  std::optional<std::vector<double>> lengths_by_lp(ScenarioId scenario, const std::vector<double>& capacity) const;
  std::optional<Metric> deepest_rounding(const std::vector<double>& lengths, const std::vector<double>& capacity);

  const Task& task_;
  const solvers::Adapter& solver_;
  Deadline deadline_;
  std::vector<RouterSet> sets_;
  Balancer balancer_;
  std::vector<Routing> routings_;
};

}  // namespace survopt::design
