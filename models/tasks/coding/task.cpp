#include "survopt/models/tasks/coding/task.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/parallel.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/graph/disjoint_pairs.hpp"
#include "survopt/models/graph/disjoint_paths.hpp"
#include "survopt/models/graph/shortest_paths.hpp"
#include "survopt/models/network/connectivity.hpp"

namespace survopt::coding {
namespace {

/// A group uses a link at most once, so a link that holds all the traffic limits nothing.
void refuse_capacities(const Instance& instance) {
  double traffic = 0;
  for (const Demand& demand : instance.demands()) traffic += demand.volume;
  for (const LinkId id : instance.network().links()) {
    const Link& link = instance.network()[id];
    if (!exceeds(traffic, link.capacity)) continue;
    throw InputError(
        fmt::format("coding does not plan within link capacities, and link {} has a capacity of {}; remove the "
                    "capacities, or raise them to the total volume of {}",
                    quote(link.id), format_number(link.capacity), format_number(traffic)));
  }
}

}  // namespace

Task::Task(const Instance& instance, Options options, const Deadline& deadline, int threads)
    : instance_(&instance),
      options_(options),
      uncoded_(instance.demands().size()),
      link_step_(instance.network().cost_step()) {
  refuse_capacities(instance);
  std::vector<std::vector<DemandId>> demands_into(network().nodes().size());
  for (const DemandId id : Axis<DemandId>(uncoded_.size())) demands_into[demand(id).to].push_back(id);
  const std::vector<LinkId> bridges = connectivity(network()).bridges;
  parallel_for(demands_into.size(), threads, [&](std::size_t node, std::size_t) {
    if (!demands_into[node].empty()) route_alone(NodeId(node), demands_into[node], bridges, deadline);
  });
  sort_demands(demands_into);
}

void Task::route_alone(NodeId destination, const std::vector<DemandId>& demands, const std::vector<LinkId>& bridges,
                       const Deadline& deadline) {
  const std::vector<double> costs = link_costs(network());
  ShortestPaths shortest(network());
  shortest.to(destination, by_link(costs));
  // On duplex links, the pairs out of the destination serve backwards for all its demands.
  DisjointPairs duplex(network());
  if (!network().directed()) duplex.from(destination, costs);
  DisjointPaths one_way(network());
  for (const DemandId id : demands) {
    deadline.check("finding plain 1+1 protection");
    Uncoded& uncoded = uncoded_[id];
    const NodeId source = demand(id).from;
    uncoded.distance = shortest.distance(source);
    if (uncoded.distance == infinity) continue;
    for (const LinkId link : shortest.path(source)) {
      if (!uncoded.bridge.valid() && std::ranges::binary_search(bridges, link)) uncoded.bridge = link;
    }
    if (uncoded.bridge.valid()) continue;
    if (network().directed()) {
      uncoded.paths = one_way.find(source, destination, 2, costs);
    } else {
      uncoded.paths = duplex.paths(source);
      for (Path& path : uncoded.paths) std::ranges::reverse(path);
    }
    for (const Path& path : uncoded.paths) uncoded.cost += network().cost(path);
  }
}

void Task::sort_demands(const std::vector<std::vector<DemandId>>& demands_into) {
  double least = infinity;
  double most = 0;
  for (const NodeId node : network().nodes()) {
    Destination destination{node};
    for (const DemandId id : demands_into[node]) {
      const double volume = demand(id).volume;
      if (uncoded_[id].paths.empty()) {
        blocked_.push_back(id);
      } else if (volume > 0) {
        destination.demands.push_back(id);
        uncoded_cost_ += volume * uncoded_[id].cost;
        least = std::min(least, volume);
        most = std::max(most, volume);
      }
    }
    if (destination.demands.empty()) continue;
    destination.group_size = std::min({options_.group_size, destination.demands.size(), network().in(node).size() - 1});
    destinations_.push_back(std::move(destination));
  }
  if (most <= least) common_volume_ = most;
  std::ranges::sort(blocked_);
  std::ranges::stable_sort(destinations_, {}, [](const Destination& each) { return each.demands.size(); });
}

std::string Task::why_blocked(DemandId id) const {
  const Uncoded& uncoded = uncoded_[id];
  if (uncoded.distance == infinity) return "no path leads to its destination";
  if (uncoded.bridge.valid()) return "every path crosses the bridge " + printable(network()[uncoded.bridge].id);
  return "no two link-disjoint paths lead to its destination";
}

double Task::unit_cost(const Group& group) const {
  double cost = 0;
  for (const Stream& stream : group.streams) cost += network().cost(stream.links);
  return cost;
}

Group Task::alone(DemandId id, double volume) const {
  Group group{{id}, volume};
  for (const Path& path : uncoded_[id].paths) group.streams.push_back({{id}, path});
  return group;
}

Plan Task::complete(std::vector<Group> groups) const {
  std::vector<double> carried(uncoded_.size());
  for (const Group& group : groups) {
    for (const DemandId id : group.demands) carried[id] += group.volume;
  }
  for (const DemandId id : Axis<DemandId>(uncoded_.size())) {
    const double rest = demand(id).volume - carried[id];
    if (!uncoded_[id].paths.empty() && rest >= tolerance_of::rounding * demand(id).volume)
      groups.push_back(alone(id, rest));
  }
  std::ranges::stable_sort(groups, {}, [&](const Group& group) { return demand(group.demands.front()).to; });
  return {std::move(groups)};
}

}  // namespace survopt::coding
