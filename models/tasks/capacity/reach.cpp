#include "survopt/models/tasks/capacity/reach.hpp"

namespace survopt::capacity {

Reach::Reach(const Network& network, const std::vector<LinkId>& down)
    : network_(network), is_down_(network.links().size()) {
  for (const LinkId link : down) is_down_[link] = true;
  const std::size_t nodes = network.nodes().size();
  for (const bool forward : {true, false}) {
    root_of_.assign(nodes, {});
    is_whole_ = is_whole_ && (nodes == 0 || spread(NodeId(0), forward) == nodes);
  }
  if (is_whole_ || network.directed()) return;
  for (const NodeId node : network.nodes()) {
    if (!root_of_[node].valid()) spread(node, true);
  }
}

std::size_t Reach::spread(NodeId root, bool forward) {
  std::vector<NodeId> found{root};
  root_of_[root] = root;
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Step& step : forward ? network_.out(found[next]) : network_.in(found[next])) {
      if (root_of_[step.node].valid() || is_down_[step.link]) continue;
      root_of_[step.node] = root;
      found.push_back(step.node);
    }
  }
  return found.size();
}

bool Reach::connects(NodeId from, NodeId to) {
  if (is_whole_) return true;
  if (network_.directed() && source_ != from) {
    std::ranges::fill(root_of_, NodeId());
    spread(source_ = from, true);
  }
  return root_of_[from] == root_of_[to];
}

}  // namespace survopt::capacity
