#pragma once

#include <map>
#include <set>

#include "survopt/heuristics/layout/logical_cuts.hpp"

namespace survopt::layout {

/// For each lightpath of a fractional layout, the failures that touch it and the part of it that each takes.
using PartsLost = std::vector<std::vector<std::pair<FailureId, double>>>;

/// The partition rows that are known to matter, and the search for more.
class PartitionPool {
 public:
  static constexpr double least_violation = tolerance_of::violation;

  explicit PartitionPool(const Task& task) : task_(&task), cuts_(task) {}

  const std::set<Partition>& partitions() const { return partitions_; }
  void add(const Partition& partition);
  /// Adds and returns violated partitions. It may miss some, but not all where whole losses split the routers.
  std::set<Partition> separate(const PartsLost& parts, const Deadline& deadline);

 private:
  void try_thresholds(FailureId failure, const std::map<LightpathId, double>& parts, std::set<Partition>& violated);
  void try_other_failures(const Partition& shape, const PartsLost& parts, std::set<Partition>& violated) const;

  const Task* task_;
  LogicalCuts cuts_;
  std::set<Partition> partitions_;
  /// The known partitions of all routers, without their failures: each holds for any failure that spares the routers.
  std::set<Partition> shapes_;
};

}  // namespace survopt::layout
