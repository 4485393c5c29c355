#pragma once

/// The options, plan and replay of `spare`. Each demand gets a backup path, and backups share spare capacity where no
/// failure needs them together.

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/network/failures.hpp"
#include "survopt/models/plans/verdict.hpp"

namespace survopt::spare {

struct Options {
  FailureKinds failures;
  /// Spare capacity comes in multiples of this; 0 for any amount.
  double module_size = 0;
};

struct Route {
  NodeId from;
  NodeId to;
  double volume = 0;
  Status status = Status::unknown;
  /// Loads its links whether or not the route is protected. Empty for a blocked demand that was given none.
  Path working;
  Path backup;
  /// Why the demand is blocked.
  std::string reason;
};

struct Plan {
  /// One for each of the instance's `duplex_demands`, in order.
  std::vector<Route> routes;
  /// The spare capacity of each link, in the unit of the demands' volumes.
  std::vector<double> spare;
};

/// Plays every failure: each demand that it hits must have an intact backup, with spare capacity for all of them.
/// Also checks the paths, modules and capacities, and that no demand is called infeasible that plainly is not.
/// Throws OutOfTime if the deadline comes before the answer.
Verdict replay(const Instance& instance, const Options& options, const Plan& plan,
               const Deadline& deadline = Deadline::never());

/// The most backup traffic that any failure puts on a link, and the first failure that does.
struct Peak {
  double volume = 0;
  FailureId failure;
};

/// The peak of each link, for routes with sound paths.
std::vector<Peak> peaks(const Network& network, const Failures& failures, const std::vector<Route>& routes,
                        const Deadline& deadline = Deadline::never());

}  // namespace survopt::spare
