#include "survopt/models/plans/reachability.hpp"

#include "survopt/models/network/connectivity.hpp"

namespace survopt {

std::vector<bool> reachable_nodes(const Network& network, NodeId source, const std::vector<bool>& is_down) {
  std::vector<bool> seen(network.nodes().size());
  seen[source] = true;
  for (std::vector<NodeId> open{source}; !open.empty();) {
    const NodeId node = open.back();
    open.pop_back();
    for (const Step& step : network.out(node)) {
      if (seen[step.node] || is_down[step.link]) continue;
      seen[step.node] = true;
      open.push_back(step.node);
    }
  }
  return seen;
}

std::vector<NodeId> bridgeless_components(const Network& network) {
  const std::vector<LinkId> bridges = connectivity(network).bridges;
  std::vector<NodeId> component(network.nodes().size());
  for (const NodeId root : network.nodes()) {
    for (std::vector<NodeId> open{root}; !open.empty();) {
      const NodeId node = open.back();
      open.pop_back();
      if (component[node].valid()) continue;
      component[node] = root;
      for (const Step& step : network.out(node)) {
        if (!std::ranges::binary_search(bridges, step.link)) open.push_back(step.node);
      }
    }
  }
  return component;
}

}  // namespace survopt
