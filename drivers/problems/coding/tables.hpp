#pragma once

#include <set>

#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/tasks/coding/task.hpp"

namespace survopt::coding {

/// The nodes at which these groups XOR their streams.
std::set<NodeId> coding_nodes_of(const Task& task, std::span<const Group> groups);

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan);
/// `blocked`, and the `groups` of more than one demand.
std::vector<ResultTable> tables(const Task& task, const Plan& plan);

}  // namespace survopt::coding
