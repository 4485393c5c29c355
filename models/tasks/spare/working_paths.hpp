#pragma once

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/graph/shortest_paths.hpp"
#include "survopt/models/plans/spare.hpp"

namespace survopt::spare {

/// Sets the length of every link of the given failures to infinity.
void forbid_links(const Failures& failures, const std::vector<FailureId>& which, std::vector<double>& lengths);

/// Chooses working paths: the cheapest that leaves room for a backup.
class WorkingRouter {
 public:
  WorkingRouter(const Network& network, const Failures& failures);

  /// The demand's route with its backup of fewest hops, or blocked with the reason. A given working path is kept.
  /// A chosen one keeps to links whose `free` capacity holds the demand; an empty list means no limits. Where it can,
  /// it also leaves a backup on links whose `backup_room` does.
  Route route(const Demand& demand, std::span<const double> free = {}, std::span<const double> backup_room = {});

 private:
  Route route_alone(const Demand& demand, std::span<const double> free);
  bool find_backup(Route& route);
  bool avoids(const Route& route, const std::vector<FailureId>& failures);
  bool parts(FailureId failure, const Route& route);
  std::vector<FailureId> blocking_failures(const Route& route);
  void escape_trap(Route& route, const std::vector<double>& costs);

  const Network& network_;
  const Failures& failures_;
  std::vector<double> costs_;
  ShortestPaths tree_;
  NodeId tree_source_;
  ShortestPaths paths_;
  std::vector<double> lengths_;
  /// The links that are too full for the backup in hand.
  std::vector<LinkId> full_links_;
  std::vector<NodeId> queue_;
  std::vector<LinkId> reached_by_;
  /// On a duplex network, for each failure asked about: each node's component, or one entry if nothing is parted.
  std::vector<std::vector<std::uint32_t>> components_;
};

/// A route for each demand. Where links have capacities, given paths are placed first and chosen ones go around them.
std::vector<Route> route_all(const Network& network, const Failures& failures, const std::vector<Demand>& demands,
                             const Deadline& deadline, int threads);

}  // namespace survopt::spare
