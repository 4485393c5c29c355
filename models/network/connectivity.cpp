#include "survopt/models/network/connectivity.hpp"

namespace survopt {

// Tarjan's low points, with an explicit stack so that a long chain cannot overflow the call stack.
Connectivity connectivity(const Network& network) {
  struct Visit {
    NodeId node;
    LinkId entered_by;
    std::size_t next_step = 0;
  };
  Connectivity found{.component = std::vector<std::size_t>(network.nodes().size())};
  std::vector<std::size_t> order(network.nodes().size());
  std::vector<std::size_t> low(network.nodes().size());
  std::size_t clock = 0;
  std::vector<Visit> stack;
  const auto enter = [&](NodeId node, LinkId link) {
    order[node] = low[node] = ++clock;
    found.component[node] = found.components;
    stack.push_back({node, link});
  };
  for (const NodeId root : network.nodes()) {
    if (order[root] != 0) continue;
    enter(root, {});
    while (!stack.empty()) {
      const auto [node, entered_by, next] = stack.back();
      const std::span<const Step> out = network.out(node);
      const std::span<const Step> in = network.directed() ? network.in(node) : std::span<const Step>();
      if (next < out.size() + in.size()) {
        ++stack.back().next_step;
        const Step& step = next < out.size() ? out[next] : in[next - out.size()];
        if (order[step.node] == 0) {
          enter(step.node, step.link);
        } else if (step.link != entered_by) {
          low[node] = std::min(low[node], order[step.node]);
        }
        continue;
      }
      stack.pop_back();
      if (stack.empty()) break;
      const NodeId parent = stack.back().node;
      low[parent] = std::min(low[parent], low[node]);
      if (low[node] > order[parent]) found.bridges.push_back(entered_by);
    }
    ++found.components;
  }
  std::ranges::sort(found.bridges);
  return found;
}

}  // namespace survopt
