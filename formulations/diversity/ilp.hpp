#pragma once

#include "survopt/formulations/blocks/unit_flows.hpp"
#include "survopt/formulations/formulation.hpp"
#include "survopt/models/plans/diversity.hpp"

namespace survopt::diversity {

/// The paper's model for one demand: a unit flow for each part, which is a half on both paths of an island, and a
/// binary for each link that the part uses. Any node may split and merge.
class Ilp : public Formulation<Parts> {
 public:
  Ilp(const Network& network, const Demand& demand) : network_(network), demand_(demand) {}

  void build(milp::Model& model) override;
  solvers::Effort effort() const override { return solvers::Effort::branch_only; }
  bool encode(const Parts& parts, milp::Point& point) const override;
  std::optional<Parts> decode(const milp::Point& point) const override;

 private:
  const Network& network_;
  const Demand& demand_;
  UnitFlows flow_;
  milp::Variables<std::size_t, LinkId> uses_;
};

/// The parts as the axis of a model.
Axis<> part_axis();

}  // namespace survopt::diversity
