#pragma once

#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/tasks/design/task.hpp"

namespace survopt::design {

/// Takes up to five seconds, to find the loads.
std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan);
/// `lightpaths`; of a topology without routes, only their ends.
std::vector<ResultTable> tables(const Task& task, const Plan& plan);

}  // namespace survopt::design
