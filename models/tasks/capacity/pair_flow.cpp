#include "survopt/models/tasks/capacity/pair_flow.hpp"

#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::capacity {

PairFlow::PairFlow(const Task& task)
    : task_(task), splits_nodes_(task.options().failures.nodes), lengths_(task.network().arcs().size()) {
  const Network& network = task.network();
  flow_.reset(network.nodes().size() * (splits_nodes_ ? 2 : 1));
  for (const ArcId arc : network.arcs()) flow_.add_arc(exit_of(network.tail(arc)), network.head(arc), 0, 0);
  if (!splits_nodes_) return;
  for (const NodeId node : network.nodes()) flow_.add_arc(node, exit_of(node), 1, 0);
}

void PairFlow::set_lengths(const std::function<double(ArcId)>& length) {
  for (const ArcId arc : task_.network().arcs()) {
    lengths_[arc] = length(arc);
    flow_.set_arc(arc, task_.options().failures.links ? 1 : 2, lengths_[arc]);
  }
}

void PairFlow::set_room(const Flow& flow, double paths) {
  const Network& network = task_.network();
  for (const FailureId failure : flow.stranding) {
    if (const NodeId node = task_[failure].node; node.valid()) {
      flow_.set_arc(network.arcs().size() + node, paths, 0);
    } else if (task_.options().failures.links && failure < network.links().size()) {
      const LinkId link = task_[failure].links.front();
      for (const NodeId end : {network[link].from, network[link].to}) {
        if (const ArcId arc = network.arc_from(end, link); arc.valid()) flow_.set_arc(arc, paths, lengths_[arc]);
      }
    }
  }
}

PathPair PairFlow::find(const Flow& flow) {
  const Network& network = task_.network();
  set_room(flow, 2);
  flow_.clear_flow();
  flow_.send(exit_of(flow.from), flow.to, 2);
  std::vector<int> units(network.arcs().size());
  for (const ArcId arc : network.arcs()) units[arc] = static_cast<int>(std::lround(flow_.flow(arc)));
  set_room(flow, 1);
  // Where a link costs nothing, the two paths may cross it against each other.
  for (std::size_t arc = 0; !network.directed() && arc < units.size(); arc += 2) {
    const int both = std::min(units[arc], units[arc + 1]);
    units[arc] -= both;
    units[arc + 1] -= both;
  }
  std::vector<Path> paths = split_flow(network, flow.from, flow.to, units, 2);
  const auto length = [&](const Path& path) {
    double total = 0;
    for (const LinkId link : path) total += lengths_[network.arc_from(network[link].from, link)];
    return total;
  };
  if (length(paths.back()) < length(paths.front())) std::swap(paths.front(), paths.back());
  return {paths.front(), paths.back()};
}

}  // namespace survopt::capacity
