#pragma once

#include "support/networks.hpp"
#include "survopt/models/plans/coded_route.hpp"

namespace survopt::test {

/// The network with each link changed, and one demand.
Instance with_links_changed(const Network& network, const Demand& demand, const std::function<void(Link&)>& change);

/// Every two link-disjoint paths between the nodes.
std::vector<coded::Segment> all_islands(const Network& network, NodeId from, NodeId to);

/// Every part of the demand that reaches no node twice, made of single links and of the islands that are on offer.
std::vector<coded::Part> all_parts(const Network& network, const Demand& demand,
                                   const std::function<std::vector<coded::Segment>(NodeId, NodeId)>& islands);

/// The least length of three parts of which any two go together and that are accepted as a whole, or infinity.
double shortest_triple(const Network& network, std::vector<coded::Part> parts,
                       const std::function<bool(const coded::Part&, const coded::Part&)>& go_together,
                       const std::function<bool(const coded::Parts&)>& accept);

/// Whether one cut takes both parts.
bool share_a_plain_link(const coded::Part& one, const coded::Part& other);

/// Checks a result for one demand of volume 2 against its optimum, which is infinite if there is no route.
void check_against_optimum(const Result& result, double optimum, bool exact);

}  // namespace survopt::test
