#include "survopt/heuristics/diversity/island_router.hpp"

namespace survopt::diversity {

IslandRouter::IslandRouter(const Task& task)
    : task_(&task),
      network_(&task.network()),
      to_target_(*network_),
      pairs_(*network_),
      scratch_{DisjointPairs(*network_), {}},
      flow_(*network_) {}

// An island's reduced cost is never negative, though the potentials were found without it: its links, with the first
// path reversed, hold a way that costs no more.
void IslandRouter::offer_islands(NodeId splitter, const Demand& demand, const IslandCosts& islands) {
  const std::vector<double>& costs = islands.from(splitter, scratch_);
  if (task_->options().merges(demand.to)) flow_.offer_leap(splitter, demand.to, costs[demand.to]);
  const double worthwhile = flow_.distance(demand.to) - flow_.distance(splitter) - flow_.potential(splitter);
  for (const NodeId merger : task_->worth_merging()) {
    if (costs[merger] - flow_.potential(merger) < worthwhile) flow_.offer_leap(splitter, merger, costs[merger]);
  }
}

IslandRouter::Routing IslandRouter::route(const Demand& demand, const IslandCosts& islands, const Deadline& deadline) {
  const std::vector<double>& costs = islands.link_costs();
  to_target_.to(demand.to, by_link(costs));
  if (to_target_.distance(demand.from) == infinity) return {};
  flow_.start(demand.from, demand.to);
  flow_.add_first_path(to_target_);
  if (!flow_.add_path(costs)) {
    const Path shortest = to_target_.path(demand.from);
    const auto ends_the_search = [&](LinkId link) {
      return flow_.distance(network_->other_end(link, flow_.leaves(link))) == infinity;
    };
    return {.paths = 1, .bridge = *std::ranges::find_if(shortest, ends_the_search)};
  }
  std::size_t rows_read = 0;
  const auto split_at = [&](NodeId node) {
    if (node == demand.from ? !task_->options().splits(node) : !task_->worth_splitting(node)) return;
    if (++rows_read % 16 == 0) deadline.check("working out the islands");
    offer_islands(node, demand, islands);
  };
  if (!flow_.add_path(costs, split_at)) return {.paths = 2};
  return {.parts = take_parts(demand, costs), .paths = 3};
}

std::optional<Parts> IslandRouter::take_parts(const Demand& demand, const std::vector<double>& costs) {
  std::vector<coded::Hop> hops;
  hops.reserve(32);
  for (const LinkId link : network_->links()) {
    const NodeId tail = flow_.leaves(link);
    if (tail.valid()) hops.push_back({tail, network_->other_end(link, tail), link, {}});
  }
  for (const auto& [splitter, merger] : flow_.leaps()) {
    hops.push_back({splitter, merger, {}, pairs_.find(splitter, merger, 2, costs)});
  }
  return coded::string_hops(std::move(hops), demand);
}

}  // namespace survopt::diversity
