#pragma once

#include "survopt/models/network/network.hpp"

// The lengths that the path kernels take: a list with one for each link, or a function of the step.
namespace survopt {

std::vector<double> link_costs(const Network& network);

inline double length_of(const Path& path, const std::vector<double>& lengths) {
  double total = 0;
  for (const LinkId link : path) total += lengths[link];
  return total;
}

/// The length function of plain link costs.
inline auto by_cost(const Network& network) {
  return [&network](const Step& step) { return network[step.link].cost; };
}

/// The length function of a list with a length for each link.
inline auto by_link(const std::vector<double>& lengths) {
  return [&lengths](const Step& step) { return lengths[step.link]; };
}

}  // namespace survopt
