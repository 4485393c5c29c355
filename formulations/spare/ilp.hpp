#pragma once

#include "survopt/formulations/blocks/unit_flows.hpp"
#include "survopt/formulations/pipeline/formulation.hpp"
#include "survopt/heuristics/spare/task.hpp"

namespace survopt::spare {

/// The arc-flow model of the paper: a unit flow for each backup, and spare capacity that covers
/// each failure's load.
class Ilp : public Formulation<Plan> {
 public:
  explicit Ilp(const Task& task) : task_(task) {}

  void build(milp::Model& model) override;
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 protected:
  /// Whether the flow's backup may take the arc: here, unless it is tabu.
  virtual bool allows(FlowId flow, ArcId arc) const;
  /// Spare capacity is a whole number of these, or any amount for 0: here, the module size.
  virtual double spare_step() const { return task_.options().module_size; }

  const Task& task_;
  /// The volume of one unit of `spare_`.
  double unit_ = 1;
  milp::Variables<LinkId> spare_;
  UnitFlows backup_;
};

}  // namespace survopt::spare
