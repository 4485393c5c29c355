#pragma once

#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/coding/pool.hpp"

namespace survopt::coding {

/// Set partitioning over a pool's candidates, with the demands on their own as the rows' slack. With unequal volumes
/// a candidate may carry any amount, and the model is an LP.
class Partition : public Formulation<Selection> {
 public:
  /// The objective counts cost in multiples of `cost_unit`.
  Partition(const Pool& pool, double cost_unit, Coverage coverage)
      : pool_(pool), cost_unit_(cost_unit), coverage_(coverage) {}

  void build(milp::Model& model) override;
  Coverage coverage() const override { return coverage_; }
  bool encode(const Selection& selection, milp::Point& point) const override;
  std::optional<Selection> decode(const milp::Point& point) const override;

 private:
  const Pool& pool_;
  double cost_unit_;
  Coverage coverage_;
  /// For each candidate: the most volume that it can carry, and the fraction of that which it does.
  std::vector<double> most_;
  milp::Variables<std::size_t> taken_;
};

}  // namespace survopt::coding
