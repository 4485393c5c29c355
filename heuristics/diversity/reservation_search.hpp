#pragma once

#include "survopt/heuristics/diversity/reservation.hpp"
#include "survopt/models/base/deadline.hpp"

namespace survopt::diversity {

struct BranchLimits {
  /// The most flows to solve.
  std::size_t flows = 1;
  Deadline deadline;
  /// The length of a route in hand, and one that no route is below.
  double known_length = infinity;
  double known_bound = 0;
  /// Every length is a multiple of this, unless it is 0.
  double step = 0;
  /// The fraction within which a route is good enough.
  double gap = 0;
};

struct BranchResult {
  /// The shortest reservation found, if it beats the known length.
  std::optional<Reservation> best;
  /// No route is shorter. Infinite if there is none.
  double bound = infinity;
  /// If there is no route: the links of a cut that cannot carry one.
  std::vector<LinkId> narrow_cut;
};

/// Branch and bound for the shortest reservation within the link capacities. A node is one min-cost flow, which prices
/// every link rightly but those that carry half a unit; such a link is then either closed or paid for in full.
BranchResult search_reservations(const Network& network, const Demand& demand, const BranchLimits& limits);

}  // namespace survopt::diversity
