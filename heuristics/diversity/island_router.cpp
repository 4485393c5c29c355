#include "survopt/heuristics/diversity/island_router.hpp"

namespace survopt::diversity {

IslandRouter::IslandRouter(const Task& task)
    : task_(&task),
      network_(&task.network()),
      to_target_(*network_),
      pairs_(*network_),
      scratch_{DisjointPairs(*network_), {}},
      potential_(network_->nodes().size()),
      via_(network_->nodes().size()) {}

inline void IslandRouter::relax(NodeId from, NodeId to, LinkId link, double cost) {
  // Reduced costs are never negative but for rounding. That holds for an island too, though the potentials were found
  // without it: its links, with the first path reversed, hold a way that costs no more.
  const double further = distance_[from] + std::max(0.0, cost + potential_[from] - potential_[to]);
  if (further >= distance_[to]) return;
  distance_[to] = further;
  via_[to] = {from, link};
  heap_.push(further, to);
}

void IslandRouter::relax_islands(NodeId splitter, const Demand& demand, const IslandCosts& islands) {
  const std::vector<double>& costs = islands.from(splitter, scratch_);
  if (task_->options().merges(demand.to)) relax(splitter, demand.to, {}, costs[demand.to]);
  const double worthwhile = distance_[demand.to] - distance_[splitter] - potential_[splitter];
  for (const NodeId merger : task_->worth_merging()) {
    if (costs[merger] - potential_[merger] < worthwhile) relax(splitter, merger, {}, costs[merger]);
  }
}

/// Adds one path to the flow. `visit_node` may relax more than the links.
template <class VisitNode>
bool IslandRouter::augment(const Demand& demand, const std::vector<double>& costs, const VisitNode& visit_node) {
  const Network& network = *network_;
  distance_.assign(network.nodes().size(), infinity);
  distance_[demand.from] = 0;
  heap_.clear();
  heap_.push(0, demand.from);
  while (!heap_.empty()) {
    const NodeHeap::Entry nearest = heap_.pop();
    const NodeId node(nearest.node);
    if (nearest.key >= distance_[demand.to]) break;
    if (nearest.key > distance_[node]) continue;
    for (const Step& step : network.out(node)) {
      if (!leaves_[step.link].valid()) relax(node, step.node, step.link, costs[step.link]);
    }
    for (const Step& step : network.in(node)) {
      if (leaves_[step.link] == step.node) relax(node, step.node, step.link, -costs[step.link]);
    }
    visit_node(node);
  }
  const double to_target = distance_[demand.to];
  if (to_target == infinity) return false;
  for (const NodeId node : network.nodes()) potential_[node] += std::min(distance_[node], to_target);
  for (NodeId node = demand.to; node != demand.from; node = via_[node].from) {
    const Via& via = via_[node];
    if (via.link.valid()) {
      leaves_[via.link] = leaves_[via.link].valid() ? NodeId() : via.from;
    } else {
      islands_taken_.emplace_back(via.from, node);
    }
  }
  return true;
}

IslandRouter::Routing IslandRouter::route(const Demand& demand, const IslandCosts& islands, const Deadline& deadline) {
  const Network& network = *network_;
  const std::vector<double>& costs = islands.link_costs();
  to_target_.to(demand.to, by_link(costs));
  if (to_target_.distance(demand.from) == infinity) return {};
  // With these potentials the later searches head for the target.
  for (const NodeId node : network.nodes()) potential_[node] = -to_target_.distance(node);
  leaves_.assign(network.links().size(), {});
  islands_taken_.clear();
  const Path shortest = to_target_.path(demand.from);
  NodeId here = demand.from;
  for (const LinkId link : shortest) {
    leaves_[link] = here;
    here = network.other_end(link, here);
  }

  if (!augment(demand, costs, [](NodeId) {})) {
    const auto ends_the_search = [&](LinkId link) {
      return distance_[network.other_end(link, leaves_[link])] == infinity;
    };
    return {.paths = 1, .bridge = *std::ranges::find_if(shortest, ends_the_search)};
  }
  std::size_t rows_read = 0;
  const auto offer_islands = [&](NodeId node) {
    if (node == demand.from ? !task_->options().splits(node) : !task_->worth_splitting(node)) return;
    if (++rows_read % 16 == 0) deadline.check("working out the islands");
    relax_islands(node, demand, islands);
  };
  if (!augment(demand, costs, offer_islands)) return {.paths = 2};
  return {.parts = take_parts(demand, costs), .paths = 3};
}

std::optional<Parts> IslandRouter::take_parts(const Demand& demand, const std::vector<double>& costs) {
  std::vector<coded::Hop> hops;
  hops.reserve(32);
  for (const LinkId link : network_->links()) {
    if (leaves_[link].valid()) hops.push_back({leaves_[link], network_->other_end(link, leaves_[link]), link, {}});
  }
  for (const auto& [splitter, merger] : islands_taken_) {
    hops.push_back({splitter, merger, {}, pairs_.find(splitter, merger, 2, costs)});
  }
  return coded::string_hops(std::move(hops), demand);
}

}  // namespace survopt::diversity
