#include "survopt/models/graph/two_way_search.hpp"

namespace survopt {

TwoWaySearch::TwoWaySearch(const Network& network) : network_(&network) {
  for (Side& side : sides_) {
    side.distance.assign(network.nodes().size(), infinity);
    side.via.resize(network.nodes().size());
  }
}

void TwoWaySearch::Side::restart(NodeId root) {
  for (const NodeId node : touched) distance[node] = infinity;
  touched.clear();
  heap.clear();
  radius = 0;
  reach(root, {}, 0);
}

void TwoWaySearch::Side::reach(NodeId node, LinkId link, double length) {
  touched.push_back(node);
  distance[node] = length;
  via[node] = link;
  heap.push(length, node);
}

double TwoWaySearch::distance(NodeId source, NodeId target, const std::vector<double>& lengths, double limit) {
  sides_[0].restart(source);
  sides_[1].restart(target);
  double best = limit;
  for (std::size_t turn = 0; !sides_[turn].heap.empty(); turn = 1 - turn) {
    Side& near = sides_[turn];
    const Side& far = sides_[1 - turn];
    const auto [reached, index] = near.heap.pop();
    near.radius = reached;
    if (near.radius + far.radius >= best) break;
    if (reached > near.distance[index]) continue;
    for (const Step& step : network_->out(NodeId(index))) {
      const double further = reached + lengths[step.link];
      if (further >= near.distance[step.node]) continue;
      near.reach(step.node, step.link, further);
      if (further + far.distance[step.node] >= best) continue;
      best = further + far.distance[step.node];
      meeting_ = step.node;
    }
  }
  return best < limit ? best : infinity;
}

Path TwoWaySearch::path() const {
  Path links;
  for (const Side& side : sides_) {
    // The first half is walked backwards, and turned round before the second.
    std::ranges::reverse(links);
    for (NodeId node = meeting_; side.via[node].valid(); node = network_->other_end(side.via[node], node)) {
      links.push_back(side.via[node]);
    }
  }
  return links;
}

}  // namespace survopt
