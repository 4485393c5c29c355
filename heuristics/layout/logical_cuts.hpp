#pragma once

#include <array>
#include <tuple>

#include "survopt/models/tasks/layout/task.hpp"

namespace survopt::layout {

/// The lightpaths between some groups of routers. To join n groups, n - 1 of them must survive the failure.
struct Partition {
  FailureId failure;
  std::vector<LightpathId> lightpaths;
  std::size_t must_survive = 1;

  friend bool operator==(const Partition&, const Partition&) = default;
  friend bool operator<(const Partition& left, const Partition& right) {
    return std::tie(left.failure, left.lightpaths, left.must_survive) <
           std::tie(right.failure, right.lightpaths, right.must_survive);
  }
};

/// Tells what is left of the logical topology when a failure takes its router, if it has one, and the `lost`
/// lightpaths. Those never include the failed router's own. Without them, the other routers must be connected.
class LogicalCuts {
 public:
  explicit LogicalCuts(const Task& task);

  /// Whether the lightpath's routers have no other way to each other.
  bool is_critical(LightpathId lightpath, FailureId failure, std::span<const LightpathId> lost);
  std::vector<LightpathId> critical_among(FailureId failure, std::span<const LightpathId> lost);
  bool is_split(FailureId failure, std::span<const LightpathId> lost) { return !critical_among(failure, lost).empty(); }

  /// The strongest partitions that the loss violates; none if the routers stay connected. Their groups have no bridge
  /// within them, since a bridge makes a stronger row as a member, and no group is a cut vertex between the others,
  /// since such a partition is only the sum of two.
  std::vector<Partition> violated_partitions(FailureId failure, std::span<const LightpathId> lost);

 private:
  void take_down(FailureId failure, std::span<const LightpathId> lost);
  bool is_up(const Neighbour& next) const { return down_in_[next.lightpath] != scenario_ && next.router != failed_; }
  bool are_joined(NodeId one, NodeId other);
  void mark_component(NodeId start);

  const Task* task_;
  /// Marks are numbered, so that none needs clearing.
  std::size_t scenario_ = 0;
  std::size_t search_ = 0;
  std::vector<std::size_t> down_in_;
  std::vector<std::size_t> seen_in_;
  NodeId failed_;
  std::array<std::vector<NodeId>, 2> queues_;
};

}  // namespace survopt::layout
