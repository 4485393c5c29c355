#pragma once

#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan);
/// `blocked`, `links` and `routes`.
std::vector<ResultTable> tables(const Task& task, const Plan& plan);

}  // namespace survopt::spare
