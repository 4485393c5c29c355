#include "survopt/models/plans/link_loads.hpp"

namespace survopt {

Lanes lanes_of(const Network& network, bool by_direction, NodeId node, const Path& path) {
  Lanes lanes;
  for (const LinkId link : path) {
    lanes.push_back(2 * link + (by_direction && network[link].from != node ? 1 : 0));
    node = network.other_end(link, node);
  }
  return lanes;
}

std::vector<double> stream_loads(const Network& network, const coding::Plan& plan) {
  std::vector<double> loads(network.links().size());
  for (const coding::Group& group : plan.groups) {
    for (const coding::Stream& stream : group.streams) {
      for (const LinkId link : stream.links) loads[link] += group.volume;
    }
  }
  return loads;
}

}  // namespace survopt
