#pragma once

/// The options, plan and replay of `layout`. Each logical link is routed over the fibres, so that no failure
/// disconnects the routers.

#include "survopt/models/plans/lightpaths.hpp"

namespace survopt::layout {

struct Options {
  FailureKinds failures;
  /// Whether a lightpath may have a second, link-disjoint path (1+1).
  bool may_protect = false;
};

struct Plan {
  /// One for each logical link, in the instance's order.
  std::vector<Lightpath> lightpaths;
};

/// Checks the paths and the wavelength limits, and that after each failure the working routers can all reach each
/// other.
Verdict replay(const Instance& instance, const Options& options, const Plan& plan);

}  // namespace survopt::layout
