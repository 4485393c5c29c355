#pragma once

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/tasks/delay/task.hpp"

namespace survopt::delay {

/// For each demand, the first that poses the same problem: it has the same ends, and the same volume unless capacities
/// limit neither. Empty if time runs out.
///
/// The ends may be swapped if each island has the same two paths as the one in the other direction, which a tie between
/// two pairs of paths can prevent. A route that is turned round then lies in the island graph too, and has the same
/// cost, the same loads and the same delays after every cut.
std::vector<std::size_t> find_twins(const Task& task, int threads, const Deadline& deadline);

}  // namespace survopt::delay
