#include "survopt/heuristics/capacity/detours.hpp"

#include <map>

namespace survopt::capacity {

DetourFinder::DetourFinder(const Task& task) : task_(task), flow_(task.network().nodes().size()) {
  const Network& network = task.network();
  std::map<std::pair<NodeId, NodeId>, double> sizes;
  for (const FlowId id : task.flows()) {
    const Flow& flow = task[id];
    const bool is_turned = !task.has_two_channels() && !network.directed() && flow.to < flow.from;
    sizes[is_turned ? std::pair(flow.to, flow.from) : std::pair(flow.from, flow.to)] += flow.size;
  }
  for (const auto& [ends, size] : sizes) pairs_.push_back({ends.first, ends.second, size});
  for (const ArcId arc : network.arcs()) flow_.add_arc(network.tail(arc), network.head(arc), 0, 0);
  for (const ChannelId channel : task.channels()) prices_.push_back(task.tariff(task.link_of(channel)).unit_price());
  least_steps_.assign(prices_.size(), typical_size(prices_) / 20);
}

Metric DetourFinder::search(const std::vector<double>& capacities, const std::vector<double>& presence) {
  const Network& network = task_.network();
  const auto length = [&](ArcId arc) { return prices_[task_.channel(arc)] + task_.routing_cost(network.link_of(arc)); };
  for (const ArcId arc : network.arcs()) {
    const double part = presence[network.link_of(arc)];
    flow_.set_arc(arc, part > 1 - tolerance_of::violation ? 2 : std::max(part, 0.0), length(arc));
  }
  Metric metric{.counts_routing = task_.has_routing_costs()};
  std::vector<double> loads(prices_.size());
  std::vector<double> savings(capacities.size());
  for (const Pair& pair : pairs_) {
    flow_.clear_flow();
    flow_.send(pair.from, pair.to, 1 - tolerance_of::violation);
    // Any heights of the nodes give a valid inequality, and those of the cheapest flow the deepest.
    const double low = flow_.potential(pair.from);
    const double high = flow_.potential(pair.to);
    if (!(low <= high && high < infinity)) continue;
    const auto height = [&](NodeId node) { return std::clamp(flow_.potential(node), low, high); };
    metric.need += pair.size * (high - low);
    for (const ArcId arc : network.arcs()) {
      loads[task_.channel(arc)] += pair.size * flow_.flow(arc);
      const double saved = height(network.head(arc)) - height(network.tail(arc)) - length(arc);
      if (saved > tolerance_of::cancellation * high) savings[network.link_of(arc)] += pair.size * saved;
    }
  }

  std::vector<double> weights(capacities.size());
  constexpr double rate = 0.15;
  for (const ChannelId channel : task_.channels()) {
    const double capacity = capacities[task_.link_of(channel)];
    weights[task_.link_of(channel)] += prices_[channel];
    const double overload = (loads[channel] - capacity) / (std::max(loads[channel], capacity) + task_.scale());
    prices_[channel] = std::max(0.0, prices_[channel] + rate * overload * (prices_[channel] + least_steps_[channel]));
  }
  for (const LinkId link : network.links()) {
    if (weights[link] > 0) metric.weights.emplace_back(link, weights[link]);
    if (savings[link] > 0) metric.presence_weights.emplace_back(link, savings[link]);
  }
  return metric;
}

}  // namespace survopt::capacity
