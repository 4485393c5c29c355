#pragma once

#include "survopt/formulations/capacity/routed_model.hpp"
#include "survopt/models/tasks/capacity/loads.hpp"

namespace survopt::capacity {

/// Each flow chooses one of a list of path pairs. Its LP is far tighter than that of the compact model.
class PairModel : public RoutedModel {
 public:
  /// It is exact if the lists hold all pairs, and else a restriction.
  PairModel(const Task& task, std::vector<std::vector<PathPair>> pairs, Coverage coverage, Cutter* cutter)
      : RoutedModel(task, cutter), pairs_(std::move(pairs)), coverage_(coverage) {}

  void build(milp::Model& model) override;
  Coverage coverage() const override { return coverage_; }
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 private:
  std::vector<std::vector<PathPair>> pairs_;
  Coverage coverage_;
  /// For each flow, one for each of its pairs.
  std::vector<std::vector<milp::Variable>> chosen_;
  milp::Variables<ChannelId> reserved_;
};

}  // namespace survopt::capacity
