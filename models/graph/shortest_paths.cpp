#include "survopt/models/graph/shortest_paths.hpp"

#include "survopt/models/graph/follow_flow.hpp"

namespace survopt {

void ShortestPaths::path(NodeId node, Path& links) const {
  links.clear();
  for (; node != root_; node = tree_.via(node).second) links.push_back(tree_.via(node).first);
  if (!backward_) std::ranges::reverse(links);
}

std::vector<Path> split_flow(const Network& network, NodeId source, NodeId target, std::vector<int>& units, int count) {
  const auto take_link = [&](std::size_t node) -> std::optional<std::pair<LinkId, NodeId>> {
    const std::span<const Step> steps = network.out(NodeId(node));
    const auto step = std::ranges::find_if(steps, [&](const Step& next) { return units[next.arc] > 0; });
    if (step == steps.end()) return std::nullopt;
    --units[step->arc];
    return {{step->link, step->node}};
  };
  std::vector<Path> paths;
  while (std::ssize(paths) < count) {
    std::optional<Path> path = follow_flow<LinkId>(source, target, take_link);
    if (!path) break;
    paths.push_back(std::move(*path));
  }
  return paths;
}

}  // namespace survopt
