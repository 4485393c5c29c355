#pragma once

#include "survopt/models/network/network.hpp"

namespace survopt {

// The replays' own searches. They judge claims that a demand cannot be served, so they use no kernel of an algorithm.

/// For each node, whether a path from the source reaches it. `is_down` has an entry for each link.
std::vector<bool> reachable_nodes(const Network& network, NodeId source, const std::vector<bool>& is_down);

/// For each node, the first node that reaches it once the bridges are gone. In a duplex network, two link-disjoint
/// paths join the nodes that have the same one.
std::vector<NodeId> bridgeless_components(const Network& network);

}  // namespace survopt
