#pragma once

#include "survopt/formulations/capacity/routed_model.hpp"
#include "survopt/heuristics/capacity/fitter.hpp"

namespace survopt::capacity {

/// The compact model of split traffic: in each state, one commodity for each source.
class SplitIlp : public RoutedModel {
 public:
  /// `exact` helps to find the paths of a point's traffic.
  SplitIlp(const Task& task, ExactRouter exact, Deadline deadline, Cutter* cutter = nullptr)
      : RoutedModel(task, cutter), fitter_(task, std::move(exact)), deadline_(std::move(deadline)) {}

  /// About how many columns it would have.
  static double columns(const Task& task);

  void build(milp::Model& model) override;
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 private:
  mutable Fitter fitter_;
  Deadline deadline_;
  /// By state, source and arc. State 0 has no failure.
  milp::Variables<std::size_t, NodeId, ArcId> flow_;
};

}  // namespace survopt::capacity
