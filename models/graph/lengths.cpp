#include "survopt/models/graph/lengths.hpp"

namespace survopt {

std::vector<double> link_costs(const Network& network) {
  std::vector<double> costs;
  costs.reserve(network.links().size());
  for (const LinkId link : network.links()) costs.push_back(network[link].cost);
  return costs;
}

}  // namespace survopt
