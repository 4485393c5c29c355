#pragma once

#include "survopt/drivers/pipeline/findings.hpp"
#include "survopt/formulations/formulation.hpp"

namespace survopt {

inline constexpr const char* imprecision_note = "the figures range too widely for the solver to prove an optimum";

/// Tells the reader why a proof is missing. A restriction would have given none anyway.
inline void admit_imprecision(Findings& findings, Coverage coverage) {
  if (coverage != Coverage::restriction) findings.remark(imprecision_note);
}

}  // namespace survopt
