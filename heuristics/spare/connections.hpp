#pragma once

#include "survopt/models/base/random.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

/// An inequality that every set of links meets which holds a backup for each of some flows.
struct Connection {
  std::vector<std::pair<LinkId, double>> weights;
  double need = 0;
};

/// Some that these values, one for each link, violate. Split the nodes into groups: the links between the groups are at
/// least as many as a spanning forest of the flows has. A link that is a flow's own working path must lie on a cycle,
/// so it counts for less. Whole values that leave a flow without a backup always violate one.
std::vector<Connection> find_connections(const Task& task, const std::vector<FlowId>& flows,
                                         const std::vector<double>& values, Random& random);

/// A cut for each flow that has no backup on the links of positive value.
std::vector<Connection> find_unserved(const Task& task, const std::vector<FlowId>& flows,
                                      const std::vector<double>& values);

/// For each link, the spare capacity of the flows that have no backup without it, as far as they are found by the
/// deadline.
std::vector<double> forced_spare(const Task& task, const Deadline& deadline);

}  // namespace survopt::spare
