#pragma once

#include "survopt/heuristics/capacity/pair_search.hpp"
#include "survopt/models/tasks/capacity/loads.hpp"

namespace survopt::capacity {

/// Lengths for `shared`. A working path pays each channel's whole length. That length is also dealt out among the
/// failures, and a backup pays the shares of those that move the flow to it.
struct SharedLengths {
  std::vector<double> whole;
  /// By failure, then by channel.
  std::vector<double> shares;

  std::size_t place(FailureId failure, ChannelId channel) const { return (failure * whole.size()) + channel; }
  double of(const Footprint& footprint) const;
};

/// Finds the pair of paths that is shortest at such lengths, by trying all working paths that could lead to it. As a
/// bound on a backup, it lets each failure have one of its own.
class PairPricer {
 public:
  /// A link that a flow can have on both its paths must have no shares.
  PairPricer(const Task& task, const SharedLengths& lengths);

  /// Once the lengths have changed, and before the flows of each source.
  void enter(NodeId source);
  /// A bound on the length of the flow's pairs: the least, unless the working paths are too many to try. `known` is
  /// the length of a pair in hand, and `shorter` gets a better one if there is any.
  double price(const Flow& flow, double known, std::optional<Footprint>& shorter);

 private:
  void estimate(const Flow& flow);
  void extend(const Flow& flow, NodeId node, double reached);
  void complete(const Flow& flow);

  const Task& task_;
  const SharedLengths& lengths_;
  /// For each failure, the backups from the present source.
  std::vector<ShortestPaths> backups_;
  /// For each arc, its length and the least that it adds to the backup's.
  std::vector<double> estimates_;
  ShortestPaths to_target_;
  PairSearch search_;
  std::vector<bool> is_visited_;
  PathPair paths_;
  Footprint footprint_;
  double least_ = 0;
  std::optional<Footprint> best_;
  int steps_left_ = 0;
};

}  // namespace survopt::capacity
