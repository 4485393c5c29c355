#pragma once

#include "survopt/formulations/capacity/rounding.hpp"
#include "survopt/heuristics/capacity/cuts.hpp"

namespace survopt::capacity {

/// The inequalities that hold for the purchases of every plan. Models share one, so that each has what the others
/// found.
class Cutter {
 public:
  Cutter(const Task& task, Deadline deadline) : finder_(task), deadline_(std::move(deadline)) {}

  void remember(Metric metric) { pool_.add(std::move(metric)); }
  /// Looks for inequalities that the point violates, among cuts that grow from this many nodes and their sums.
  void search(Rounding& point, std::size_t seeds);
  /// Adds the deepest of the known rows that the point violates; returns whether there was any.
  bool add_rows(Rounding& point, milp::Model& model) const;

 private:
  MetricPool pool_;
  CutFinder finder_;
  Deadline deadline_;
};

}  // namespace survopt::capacity
