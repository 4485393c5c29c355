#pragma once

#include <functional>

#include "survopt/models/tasks/capacity/loads.hpp"

namespace survopt::capacity {

/// Tries all choices among the flows' path pairs, flow by flow, and drops a choice once what it must buy costs too
/// much. Where a few large flows decide the modules, that ends far sooner than a MILP, whose LP splits them.
class PairTree {
 public:
  /// Takes paths that cost no more than the cutoff, and returns the new cutoff.
  using OnPaths = std::function<double(const std::vector<PathPair>&)>;

  /// The task's tariffs must all be exact.
  PairTree(const Task& task, const std::vector<std::vector<PathPair>>& pairs);

  /// Whether it got through, so that no choice costs as little as the last cutoff.
  bool run(double cutoff, const OnPaths& on_paths, const Deadline& deadline);

 private:
  struct Choice {
    const PathPair* paths;
    Footprint footprint;
    double routing_cost;
  };
  /// A flow that is not placed yet, with the choices that are left to it and what each would add to the cost.
  struct Open {
    FlowId flow;
    std::vector<std::pair<double, const Choice*>> choices;
  };

  double rise(const Loads& loads, const std::vector<Level>& levels, const Choice& choice, double size) const;
  bool branch(const Loads& loads, double routing_cost, std::vector<Open> open);

  const Task& task_;
  std::vector<std::vector<Choice>> choices_;
  std::vector<PathPair> chosen_;
  double cutoff_ = infinity;
  OnPaths on_paths_;
  Deadline deadline_;
};

}  // namespace survopt::capacity
