#pragma once

#include "survopt/formulations/capacity/rounding.hpp"
#include "survopt/heuristics/capacity/cuts.hpp"
#include "survopt/heuristics/capacity/detours.hpp"

namespace survopt::capacity {

/// The inequalities that hold for the purchases of every plan. Models share one, so that each has what the others
/// found.
class Cutter {
 public:
  Cutter(const Task& task, Deadline deadline);

  const Deadline& deadline() const { return deadline_; }
  void remember(Metric metric) { pool_.add(std::move(metric)); }
  /// The linear inequalities that have little slack at these capacities.
  std::vector<Metric> tight(const std::vector<double>& capacities) const;
  /// Looks for inequalities that the point violates, among cuts that grow from this many nodes and their sums.
  void search(Rounding& point, std::size_t seeds);
  /// Adds the deepest of the known rows that the point violates; returns whether there was any.
  bool add_rows(Rounding& point, milp::Model& model, std::size_t most_rows);
  /// The same among the rows that it has given to this model before, which is much quicker.
  bool add_rows_again(const milp::Point& point, milp::Model& model, std::size_t most_rows) const;

 private:
  MetricPool pool_;
  CutFinder finder_;
  std::optional<DetourFinder> detours_;
  /// The latest inequalities of detours. They are long, and of little use at other points.
  std::deque<Metric> recent_;
  Deadline deadline_;
  /// The rows that one model has had, each with its length, and their entries by column: points are mostly zeros.
  std::vector<std::pair<milp::Constraint, double>> given_;
  std::vector<double> given_constants_;
  std::vector<std::vector<std::pair<std::size_t, double>>> given_columns_;
  milp::ModelTag given_to_ = 0;
};

}  // namespace survopt::capacity
