#pragma once

#include "survopt/formulations/layout/routed_model.hpp"

namespace survopt::layout {

/// After each failure, every working router sends an equal share of one unit to the first, over surviving lightpaths.
class Flow : public RoutedModel {
 public:
  explicit Flow(const Task& task) : RoutedModel(task, 2 * task.failures().size()) {}

  void build(milp::Model& model) override;
  bool encode(const Plan& plan, milp::Point& point) const override;

 private:
  NodeId sink(FailureId failure) const;
  /// What each working router but the sink sends.
  double share(FailureId failure) const;
  milp::Variable leaving(NodeId router, LightpathId lightpath, FailureId failure) const;
  void encode_tree(FailureId failure, milp::Point& point) const;

  /// By direction: from the lightpath's first router, or from its second.
  milp::Variables<FailureId, LightpathId, std::size_t> sent_;
};

}  // namespace survopt::layout
