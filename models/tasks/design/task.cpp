#include "survopt/models/tasks/design/task.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::design {

Task::Task(const Instance& instance, const Options& options, const Deadline& replay_deadline)
    : instance_(&instance), options_(options), replay_deadline_(replay_deadline) {
  if (network().directed()) {
    throw InputError(
        "design needs duplex links, since a lightpath carries traffic both ways; this network is directed");
  }
  if (!options.topology_only) failures_ = Failures(instance, options.failures);
  for (const LinkId link : network().links()) {
    link_lengths_.push_back(wavelengths(link) >= 1 ? network()[link].cost : infinity);
    limits_wavelengths_ |= !options.topology_only && wavelengths(link) < infinity;
  }
  place_routers();
  gather_traffic();
  find_neighbours();
}

Task Task::with_topology(const std::vector<int>& lightpaths) const {
  Task fixed = *this;
  fixed.fewest_ = fixed.most_ = lightpaths;
  return fixed;
}

void Task::place_routers() {
  std::vector<bool> has_demand(network().nodes().size());
  for (const Demand& demand : instance_->demands()) has_demand[demand.from] = has_demand[demand.to] = true;
  std::vector<std::string> labels;
  for (const NodeId node : network().nodes()) {
    router_at_.push_back(has_demand[node] ? RouterId(nodes_.size()) : RouterId());
    if (!has_demand[node]) continue;
    nodes_.push_back(node);
    labels.push_back(network()[node].id);
  }
  routers_ = Axis<RouterId>(std::move(labels));
  const std::size_t count = routers_.size();
  if (!takes(count, scenarios().size())) {
    throw TooLarge(fmt::format(
        "{} routers and {} failures are too many: design takes {} routers, and {} router pairs times failures; "
        "give --demands FILE with traffic between fewer nodes",
        count, failures_.size(), max_routers, max_states));
  }

  ShortestPaths paths(network());
  std::vector<std::string> pair_labels;
  for (const RouterId second : routers_) {
    paths.from(node(second), by_link(link_lengths_));
    distances_.push_back(paths.distances());
    for (const RouterId first : Axis<RouterId>(std::size_t{second})) {
      ends_.emplace_back(first, second);
      pair_labels.push_back(pair_name(network(), node(first), node(second)));
    }
  }
  pairs_ = Axis<PairId>(std::move(pair_labels));
  fewest_.resize(pairs_.size());
  for (const PairId pair : pairs_) most_.push_back(distance(pair) < infinity ? options_.max_parallel : 0);
}

void Task::gather_traffic() {
  std::vector<double> volume(pairs_.size());
  std::vector<double> surviving(pairs_.size());
  for (const Demand& demand : duplex_demands(network(), instance_->demands(), options_.surviving_fraction)) {
    const PairId ends = pair(router_at(demand.from), router_at(demand.to));
    volume[ends] += demand.volume;
    surviving[ends] += demand.surviving.value_or(options_.surviving_fraction * demand.volume);
  }
  const auto add_traffic = [&](const std::vector<double>& volumes, RouterId down) {
    std::vector<Load>& loads = traffics_.emplace_back();
    for (const PairId pair : pairs_) {
      const auto [to, from] = ends_[pair];
      if (volumes[pair] > 0 && from != down && to != down) {
        loads.push_back({from, to, volumes[pair] / options_.lightpath_capacity});
      }
    }
    return traffics_.size() - 1;
  };
  traffic_of_.push_back(add_traffic(volume, {}));
  const std::size_t all_surviving = add_traffic(surviving, {});
  for (const FailureId failure : failures_.ids()) {
    const NodeId node = failures_[failure].node;
    const bool of_router = node.valid() && router_at(node).valid();
    traffic_of_.push_back(of_router ? add_traffic(surviving, router_at(node)) : all_surviving);
  }
}

/// Each node belongs to its nearest router; routers are neighbours if a link joins their nodes.
void Task::find_neighbours() {
  neighbours_.resize(routers_.size());
  const auto join = [&](RouterId one, RouterId other) {
    if (one == other || std::ranges::count(neighbours_[one], other) > 0) return;
    neighbours_[one].push_back(other);
    neighbours_[other].push_back(one);
  };
  if (options_.topology_only) {
    for (const auto& [first, second] : ends_) join(first, second);
    return;
  }
  std::vector<RouterId> owner = router_at_;
  for (const NodeId node : network().nodes()) {
    double nearest = owner[node].valid() ? 0 : infinity;
    for (const RouterId router : routers_) {
      if (distances_[router][node] >= nearest) continue;
      nearest = distances_[router][node];
      owner[node] = router;
    }
  }
  for (const LinkId link : network().links()) {
    if (link_lengths_[link] < infinity) join(owner[network()[link].from], owner[network()[link].to]);
  }
}

std::span<const LinkId> Task::cut_in(ScenarioId scenario) const {
  if (scenario == nominal) return {};
  return failures_[failure_of(scenario)].links;
}

Route Task::make_route(PairId pair, std::vector<Path> paths) const {
  Route route{.pair = pair, .paths = std::move(paths), .cost = options_.topology_only ? 1.0 : 0.0};
  for (const Path& path : route.paths) {
    route.cost += network().cost(path);
    std::vector<ScenarioId> cutting;
    for (const LinkId link : path) {
      for (const FailureId failure : failures_.cutting(link)) cutting.emplace_back(failure + 1);
    }
    std::ranges::sort(cutting);
    cutting.erase(std::ranges::unique(cutting).begin(), cutting.end());
    if (&path != &route.paths.front()) std::erase_if(cutting, [&](ScenarioId id) { return route.survives(id); });
    route.lost_in = std::move(cutting);
  }
  return route;
}

Route Task::make_route(const Lightpath& lightpath) const {
  std::vector<Path> paths = lightpath.paths;
  if (lightpath.to < lightpath.from) {
    for (Path& path : paths) std::ranges::reverse(path);
  }
  return make_route(pair(lightpath), std::move(paths));
}

Plan Task::make_plan(std::vector<const Route*> routes) const {
  std::ranges::stable_sort(routes, {}, [&](const Route* route) { return ends(route->pair); });
  Plan plan;
  for (const Route* route : routes) {
    plan.lightpaths.push_back({node(ends(route->pair).first), node(ends(route->pair).second), route->paths});
  }
  return plan;
}

}  // namespace survopt::design
