#pragma once

#include "survopt/formulations/spare/ilp.hpp"
#include "survopt/heuristics/spare/useful_arcs.hpp"

namespace survopt::spare {

/// The arc-flow model, cut down to the arcs that a better plan could use, and told where to branch.
class ReducedIlp : public Ilp {
 public:
  ReducedIlp(const Task& task, UsefulArcs useful) : Ilp(task), useful_(std::move(useful)) {}

  void build(milp::Model& model) override;
  /// Rows for slivers are so seldom needed that they are not worth a cut loop on the LP.
  bool is_lazy() const override { return false; }
  Coverage coverage() const override { return Coverage::improvements; }
  solvers::Effort effort() const override { return solvers::Effort::branch_only; }

 private:
  bool allows(FlowId flow, ArcId arc) const override { return useful_.contains(flow, arc); }
  double spare_step() const override;
  void add_cut_rows(milp::Model& model) const;

  UsefulArcs useful_;
};

}  // namespace survopt::spare
