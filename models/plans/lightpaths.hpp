#pragma once

/// Lightpaths, of which the plans of `layout` and `design` are made, and the checks that both replays use.

#include "survopt/models/network/failures.hpp"
#include "survopt/models/plans/verdict.hpp"

namespace survopt {

using LightpathId = Id<struct LightpathTag>;

/// A logical link as the optical layer carries it. It takes one wavelength on each fibre of each path.
struct Lightpath {
  NodeId from;
  NodeId to;
  /// One path, or two link-disjoint ones if it is protected.
  std::vector<Path> paths;

  bool is_protected() const { return paths.size() > 1; }
};

/// Checks each lightpath's paths and the wavelength limits, and counts the cost. It is safe on any input. The functions
/// below take only lightpaths that have passed it.
Verdict check_lightpaths(const Network& network, const std::vector<Lightpath>& lightpaths, bool may_protect = true);

/// For each link, the wavelengths in use.
std::vector<std::size_t> wavelengths_used(const Network& network, const std::vector<Lightpath>& lightpaths);

/// Whether the failure leaves one of the lightpath's paths whole.
bool survives(const Lightpath& lightpath, const Failure& failure);

/// For each failure, the lightpaths that do not survive it, in order. Takes time linear in the plan's size.
std::vector<std::vector<LightpathId>> lost_lightpaths(const Failures& failures,
                                                      const std::vector<Lightpath>& lightpaths);

}  // namespace survopt
