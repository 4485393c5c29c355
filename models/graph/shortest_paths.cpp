#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt {

void ShortestPaths::path(NodeId node, Path& links) const {
  links.clear();
  for (; node != root_; node = via_[node].second) links.push_back(via_[node].first);
  if (!backward_) std::ranges::reverse(links);
}

std::vector<Path> split_flow(const Network& network, NodeId source, NodeId target, std::vector<int>& units, int count) {
  std::vector<Path> paths;
  while (std::ssize(paths) < count) {
    Path path;
    std::vector<NodeId> visited{source};
    while (visited.back() != target) {
      const std::span<const Step> steps = network.out(visited.back());
      const auto step = std::ranges::find_if(steps, [&](const Step& next) { return units[next.arc] > 0; });
      if (step == steps.end()) return paths;
      --units[step->arc];
      path.push_back(step->link);
      visited.push_back(step->node);
      const std::size_t first_visit = std::ranges::find(visited, step->node) - visited.begin();
      visited.resize(first_visit + 1);
      path.resize(first_visit);
    }
    paths.push_back(std::move(path));
  }
  return paths;
}

}  // namespace survopt
