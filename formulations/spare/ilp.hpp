#pragma once

#include "survopt/formulations/blocks/unit_flows.hpp"
#include "survopt/formulations/formulation.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

/// The arc-flow model of the paper: a unit flow for each backup, and spare capacity that covers
/// each failure's load.
class Ilp : public Formulation<Plan> {
 public:
  explicit Ilp(const Task& task) : task_(task) {}

  void build(milp::Model& model) override;
  /// Only where some volume is a sliver off whole modules.
  bool is_lazy() const override;
  bool separate(milp::Model& model, const milp::Point& point) override;
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 protected:
  /// Whether the flow's backup may take the arc: here, unless it is tabu or far too thin.
  virtual bool allows(FlowId flow, ArcId arc) const;
  virtual bool may_split(FlowId /*flow*/) const { return false; }
  /// Spare capacity is a whole number of these, or any amount for 0: here, the module size.
  virtual double spare_step() const { return task_.options().module_size; }
  /// Whether the link's variable counts whole steps. It cannot where they are too fine for a solver.
  bool counts_steps(LinkId link) const { return unit_[link] == spare_step(); }

  const Task& task_;
  /// For each link, the volume of one unit of `spare_`.
  std::vector<double> unit_;
  milp::Variables<LinkId> spare_;
  UnitFlows backup_;

 private:
  void choose_units();
  void add_first_modules(milp::Model& model) const;
  /// The flow's volume in the link's units.
  double size(FlowId flow, LinkId link) const;

  /// For each failure, the flows that it hits.
  std::vector<std::vector<FlowId>> hit_;
};

}  // namespace survopt::spare
