#pragma once

#include "survopt/formulations/capacity/routed_model.hpp"
#include "survopt/models/tasks/capacity/loads.hpp"

namespace survopt::capacity {

/// Each flow chooses one of its path pairs. Its LP is far tighter than that of the compact model.
class PairModel : public RoutedModel {
 public:
  /// `pairs` lists all for each flow, and must outlive this.
  PairModel(const Task& task, const std::vector<std::vector<PathPair>>& pairs, Cutter* cutter)
      : RoutedModel(task, cutter), pairs_(pairs) {}

  void build(milp::Model& model) override;
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 private:
  const std::vector<std::vector<PathPair>>& pairs_;
  /// For each flow, one for each of its pairs.
  std::vector<std::vector<milp::Variable>> chosen_;
  milp::Variables<ChannelId> reserved_;
};

}  // namespace survopt::capacity
