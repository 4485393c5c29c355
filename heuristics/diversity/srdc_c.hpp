#pragma once

#include "survopt/heuristics/diversity/reservation.hpp"
#include "survopt/models/base/deadline.hpp"

namespace survopt::diversity {

/// The paper's choice for the price factor of a link's second part: the links per node, and at least 1.
double default_alpha(const Network& network);

/// SRDC-C: a flow of 3 in which a link's second part costs `alpha` times as much, and then a second flow that doubles
/// only links which it must. Finds a route whenever there is one. At the deadline the first flow is kept.
std::optional<Parts> route_with_bottlenecks(const Network& network, const Demand& demand, double alpha,
                                            const Deadline& deadline);

}  // namespace survopt::diversity
