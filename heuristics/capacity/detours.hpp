#pragma once

#include "survopt/heuristics/capacity/metric.hpp"
#include "survopt/models/graph/min_cost_flow.hpp"

namespace survopt::capacity {

/// An LP buys a small part of a module on every link, and sends each flow the direct way. But a link that is only
/// partly there can carry only that part of any one flow, and the rest must take a detour. This finds the inequalities
/// that say so, by a cheapest flow for each pair of nodes under link prices that follow the overloads.
class DetourFinder {
 public:
  explicit DetourFinder(const Task& task);

  /// `presence` has the number of modules or set-ups on each link. Each call moves the prices on.
  Metric search(const std::vector<double>& capacities, const std::vector<double>& presence);

 private:
  struct Pair {
    NodeId from;
    NodeId to;
    double size = 0;
  };

  const Task& task_;
  std::vector<Pair> pairs_;
  MinCostFlow flow_;
  /// For each channel.
  std::vector<double> prices_;
  std::vector<double> least_steps_;
};

}  // namespace survopt::capacity
