#pragma once

/// The options, plan and replay of `design`. It chooses which routers get lightpaths, and routes these over the fibres,
/// so that the traffic fits before and after every failure.

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/plans/lightpaths.hpp"

namespace survopt::design {

struct Options {
  FailureKinds failures;
  /// The volume that a lightpath carries in each direction.
  double lightpath_capacity = 1;
  /// The part of a demand that must fit after a failure, where the demand does not give its own `surviving`.
  double surviving_fraction = 0.5;
  /// The most lightpaths between two routers.
  int max_parallel = 1;
  /// Chooses only which routers are joined: lightpaths have no paths and cost 1 each, and nothing fails.
  bool topology_only = false;
};

struct Plan {
  std::vector<Lightpath> lightpaths;
};

/// Checks the lightpaths, and that the nominal traffic fits them, and the surviving traffic after every failure.
/// Throws OutOfTime if the deadline comes before the answer.
Verdict replay(const Instance& instance, const Options& options, const Plan& plan, const Deadline& deadline = {});

/// The load of the fullest lightpath as a fraction of its capacity, with traffic routed to keep it least.
struct Loads {
  double nominal = 0;
  double after_failure = 0;
  /// The failure that causes `after_failure`; empty if none was replayed.
  std::string worst_failure;
  /// False if time ran out, so that a better routing may have lower loads.
  bool least = true;
};

/// For a plan that passes the replay.
Loads loads(const Instance& instance, const Options& options, const Plan& plan, const Deadline& deadline = {});

}  // namespace survopt::design
