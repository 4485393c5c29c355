#pragma once

#include "survopt/formulations/delay/path_model.hpp"

namespace survopt::delay {

/// The paper's rows summed over the arcs out of each node, of which a part takes one at most. It has fewer rows, and a
/// stronger LP.
class NodeIlp : public PathModel {
 public:
  using PathModel::PathModel;

  void build(milp::Model& model) override;
};

}  // namespace survopt::delay
