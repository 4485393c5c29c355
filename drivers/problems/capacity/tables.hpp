#pragma once

#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan);
/// The shopping list comes first.
std::vector<ResultTable> tables(const Task& task, const Plan& plan);

}  // namespace survopt::capacity
