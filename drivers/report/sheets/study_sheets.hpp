#pragma once

#include "survopt/drivers/report/sheets/sheets.hpp"

namespace survopt::report {

/// The analysis of a study's folder, with `runs` as its first table. Throws InputError for any other folder.
Sheets study_sheets(const std::string& folder);

}  // namespace survopt::report
