#pragma once

#include "survopt/models/plans/coding.hpp"

namespace survopt {

// How the replays and the recoveries count what a plan puts on the links.

/// Places in a list of loads that has two for each link. The second is used only where each direction has its own
/// capacity.
using Lanes = std::vector<std::size_t>;

/// The lanes of a sound path that starts at the node.
Lanes lanes_of(const Network& network, bool by_direction, NodeId node, const Path& path);

/// For each link, the volume of all streams that use it.
std::vector<double> stream_loads(const Network& network, const coding::Plan& plan);

}  // namespace survopt
