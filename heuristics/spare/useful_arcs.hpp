#pragma once

#include "survopt/heuristics/spare/relaxation.hpp"

namespace survopt::spare {

/// The arcs that each flow's backup could take in a plan that costs at most `cutoff`.
class UsefulArcs {
 public:
  /// `bound` is what the prices prove. Throws OutOfTime.
  UsefulArcs(const Task& task, const Prices& prices, double bound, double cutoff, const Deadline& deadline);

  bool contains(FlowId flow, ArcId arc) const { return is_useful_[flow * arcs_ + arc]; }
  /// Over all flows.
  std::size_t count() const { return count_; }

 private:
  std::size_t arcs_;
  std::vector<bool> is_useful_;
  std::size_t count_ = 0;
};

}  // namespace survopt::spare
