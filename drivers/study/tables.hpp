#pragma once

#include "survopt/drivers/study/comparison.hpp"

namespace survopt::study {

/// The main tables of the analysis, for a terminal. Failures and contradictions come last, where they are seen.
std::string analysis_text(const Study& study, const Comparison& comparison);

}  // namespace survopt::study
