#pragma once

#include "survopt/formulations/spare/ilp.hpp"
#include "survopt/heuristics/spare/relaxation.hpp"

namespace survopt::spare {

/// The arc-flow model, cut down to what a plan that costs at most `cutoff` could use, and told where to branch.
class ReducedIlp : public Ilp {
 public:
  /// `bound` is what the prices prove.
  ReducedIlp(const Task& task, const Prices& prices, double bound, double cutoff, const Deadline& deadline);

  /// The number of flow variables that are left.
  std::size_t arcs() const { return arcs_; }

  void build(milp::Model& model) override;
  /// Rows for slivers are so seldom needed that they are not worth a cut loop on the LP.
  bool is_lazy() const override { return false; }
  Coverage coverage() const override { return Coverage::improvements; }
  solvers::Effort effort() const override { return solvers::Effort::branch_only; }

 private:
  bool allows(FlowId flow, ArcId arc) const override { return allowed_[flow * task_.network().arcs().size() + arc]; }
  double spare_step() const override;
  void add_cut_rows(milp::Model& model) const;

  std::vector<bool> allowed_;
  std::size_t arcs_ = 0;
};

}  // namespace survopt::spare
