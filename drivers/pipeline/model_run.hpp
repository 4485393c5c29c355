#pragma once

/// The loop that solves a formulation. It is installed because the template Search needs it; call `Search::solve`.

#include "survopt/drivers/pipeline/findings.hpp"
#include "survopt/formulations/formulation.hpp"

namespace survopt {

/// How the solve loop reaches plans without knowing their type.
struct PlanBridge {
  /// Writes the best plan into a point of zeros; false if there is none that the model can express.
  std::function<bool(milp::Point&)> encode_best;
  /// Decodes the point and offers its plan.
  std::function<Verdict(const milp::Point&)> offer;
};

/// The loop behind Search::solve. Returns whether the model was solved to its end.
bool run_model(ModelBuilder& builder, const PlanBridge& plans, Findings& findings, const Deadline& deadline);

}  // namespace survopt
