#pragma once

#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/tasks/layout/task.hpp"

namespace survopt::layout {

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan);
/// `lightpaths` and `links`, which `design` has too.
std::vector<ResultTable> tables(const Network& network, const std::vector<Lightpath>& lightpaths);

}  // namespace survopt::layout
