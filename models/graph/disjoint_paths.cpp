#include "survopt/models/graph/disjoint_paths.hpp"

#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt {

std::vector<Path> DisjointPaths::find(NodeId source, NodeId target, int count, const std::vector<double>& lengths) {
  const Network& network = *network_;
  leaves_.assign(network.links().size(), {});
  potential_.assign(network.nodes().size(), 0);
  via_.resize(network.nodes().size());
  for (int path = 0; path < count; ++path) {
    if (!augment(source, target, lengths)) return {};
  }
  std::vector<int> units(network.arcs().size());
  for (const LinkId link : network.links()) {
    if (leaves_[link].valid()) units[network.arc_from(leaves_[link], link)] = 1;
  }
  std::vector<Path> paths = split_flow(network, source, target, units, count);
  std::ranges::stable_sort(paths, {}, [&](const Path& path) {
    double total = 0;
    for (const LinkId link : path) total += lengths[link];
    return total;
  });
  return paths;
}

bool DisjointPaths::augment(NodeId source, NodeId target, const std::vector<double>& lengths) {
  const Network& network = *network_;
  distance_.assign(network.nodes().size(), infinity);
  distance_[source] = 0;
  heap_.clear();
  heap_.push(0, source);
  while (!heap_.empty()) {
    const NodeHeap::Entry nearest = heap_.pop();
    const NodeId node(nearest.node);
    if (node == target) break;
    if (nearest.key > distance_[node]) continue;
    const auto relax = [&](const Step& step, double length) {
      // Reduced lengths are never negative but for rounding.
      const double further = nearest.key + std::max(0.0, length + potential_[node] - potential_[step.node]);
      if (further >= distance_[step.node]) return;
      distance_[step.node] = further;
      via_[step.node] = step.link;
      heap_.push(further, step.node);
    };
    for (const Step& step : network.out(node)) {
      if (!leaves_[step.link].valid()) relax(step, lengths[step.link]);
    }
    for (const Step& step : network.in(node)) {
      if (leaves_[step.link] == step.node) relax(step, -lengths[step.link]);
    }
  }
  if (distance_[target] == infinity) return false;
  for (const NodeId node : network.nodes()) potential_[node] += std::min(distance_[node], distance_[target]);
  for (NodeId node = target; node != source;) {
    const LinkId link = via_[node];
    node = network.other_end(link, node);
    leaves_[link] = leaves_[link].valid() ? NodeId() : node;
  }
  return true;
}

std::vector<double> link_costs(const Network& network) {
  std::vector<double> costs;
  costs.reserve(network.links().size());
  for (const LinkId link : network.links()) costs.push_back(network[link].cost);
  return costs;
}

}  // namespace survopt
