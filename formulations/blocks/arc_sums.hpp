#pragma once

#include "survopt/models/milp/expression.hpp"
#include "survopt/models/network/network.hpp"

namespace survopt {

/// The sum of `on_arc(arc)` over the link's arcs: one in a directed network, and else two.
template <class OnArc>
milp::Expression sum_over_arcs(const Network& network, LinkId link, const OnArc& on_arc) {
  milp::Expression both;
  both.reserve(2);
  both += on_arc(network.arc_from(network[link].from, link));
  if (!network.directed()) both += on_arc(network.arc_from(network[link].to, link));
  return both;
}

}  // namespace survopt
