#pragma once

#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::spare {

/// For each failure, the flows that it hits.
inline std::vector<std::vector<FlowId>> flows_by_failure(const Task& task) {
  std::vector<std::vector<FlowId>> hit(task.failures().size());
  for (const FlowId flow : task.flows()) {
    for (const FailureId failure : task[flow].hit_by) hit[failure].push_back(flow);
  }
  return hit;
}

}  // namespace survopt::spare
