#pragma once

#include "survopt/formulations/spare/ilp.hpp"
#include "survopt/formulations/spare/levels.hpp"

namespace survopt::spare {

/// The arc-flow model with only the largest flows whole. The LP is weak because it splits those, and the others add
/// little to the bound and much to the search.
class LargestWhole : public Ilp {
 public:
  explicit LargestWhole(const Task& task) : Ilp(task), whole_(largest_flows(task, is_uneven(task) ? 8 : 0)) {}

  Coverage coverage() const override { return Coverage::relaxation; }

 private:
  bool may_split(FlowId flow) const override { return std::ranges::count(whole_, flow) == 0; }

  std::vector<FlowId> whole_;
};

/// The same with Levels: a flow takes only links that reach its volume.
class LevelIlp : public LargestWhole {
 public:
  using LargestWhole::LargestWhole;

  void build(milp::Model& model) override;
  bool is_lazy() const override { return true; }
  bool separate(milp::Model& model, const milp::Point& point) override;
  bool encode(const Plan& plan, milp::Point& point) const override;

 private:
  std::optional<Levels> levels_;
};

}  // namespace survopt::spare
