#pragma once

#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// The flows that a search has moved since it last kept a copy of its paths, each once.
class ChangedFlows {
 public:
  explicit ChangedFlows(const Task& task) : is_listed_(task.flows().size()) {}

  void add(FlowId flow) {
    if (!is_listed_[flow]) flows_.push_back(flow);
    is_listed_[flow] = true;
  }
  const std::vector<FlowId>& all() const { return flows_; }
  void clear() {
    for (const FlowId flow : flows_) is_listed_[flow] = false;
    flows_.clear();
  }

 private:
  std::vector<FlowId> flows_;
  std::vector<bool> is_listed_;
};

}  // namespace survopt::capacity
