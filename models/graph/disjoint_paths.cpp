#include "survopt/models/graph/disjoint_paths.hpp"

namespace survopt {

std::vector<Path> DisjointPaths::find(NodeId source, NodeId target, int count, const std::vector<double>& lengths) {
  const Network& network = *network_;
  flow_.start(source, target);
  for (int path = 0; path < count; ++path) {
    if (!flow_.add_path(lengths)) return {};
  }
  std::vector<int> units(network.arcs().size());
  for (const LinkId link : network.links()) {
    if (flow_.leaves(link).valid()) units[network.arc_from(flow_.leaves(link), link)] = 1;
  }
  std::vector<Path> paths = split_flow(network, source, target, units, count);
  std::ranges::stable_sort(paths, {}, [&](const Path& path) { return length_of(path, lengths); });
  return paths;
}

}  // namespace survopt
