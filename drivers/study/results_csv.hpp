#pragma once

#include "survopt/drivers/study/comparison.hpp"

namespace survopt::study {

/// A row for each finished run: fixed columns, then one for each option and figure that any run has.
std::string results_csv(const Comparison& comparison);

/// One cell. Text that a spreadsheet would take for a formula gets a ' in front, and control characters are spelled
/// out.
std::string csv_cell(std::string_view text);

}  // namespace survopt::study
