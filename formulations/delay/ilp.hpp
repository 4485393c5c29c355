#pragma once

#include "survopt/formulations/delay/path_model.hpp"

namespace survopt::delay {

/// The paper's model, mended, with a row for each arc as printed.
class Ilp : public PathModel {
 public:
  using PathModel::PathModel;

  void build(milp::Model& model) override;
  bool encode(const Parts& parts, milp::Point& point) const override;

 private:
  void add_visits(milp::Model& model);

  /// Only with a differential bound.
  milp::Variables<std::size_t, NodeId> visits_;
};

}  // namespace survopt::delay
