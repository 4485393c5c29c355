#include "survopt/models/tasks/spare/working_paths.hpp"

#include <map>
#include <numeric>
#include <set>

#include "survopt/models/base/parallel.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/graph/disjoint_paths.hpp"
#include "survopt/models/graph/path_failures.hpp"

namespace survopt::spare {
namespace {

/// The search for a way out of a trap is exact up to this many working paths.
constexpr std::size_t most_paths_tried = 2000;

void block(Route& route, Status status, std::string reason) {
  route.status = status;
  route.reason = std::move(reason);
  route.backup.clear();
}

/// Places chosen paths one by one, in the given order, in the capacity that is still free.
std::vector<Route> route_within_capacities(const Network& network, const Failures& failures,
                                           const std::vector<Demand>& demands, const std::vector<std::size_t>& order,
                                           const Deadline& deadline) {
  std::vector<double> free;
  for (const LinkId link : network.links()) free.push_back(network[link].capacity);
  for (const Demand& demand : demands) {
    for (const LinkId link : demand.working) free[link] -= demand.volume;
  }
  WorkingRouter router(network, failures);
  std::vector<Route> routes(demands.size());
  for (const std::size_t index : order) {
    deadline.check("choosing working paths");
    routes[index] = router.route(demands[index], free, free);
    if (!demands[index].working.empty()) continue;
    for (const LinkId link : routes[index].working) free[link] -= demands[index].volume;
  }
  return routes;
}

}  // namespace

void forbid_links(const Failures& failures, const std::vector<FailureId>& which, std::vector<double>& lengths) {
  for (const FailureId failure : which) {
    for (const LinkId link : failures[failure].links) lengths[link] = infinity;
  }
}

WorkingRouter::WorkingRouter(const Network& network, const Failures& failures)
    : network_(network),
      failures_(failures),
      costs_(link_costs(network)),
      tree_(network),
      paths_(network),
      components_(failures.size()) {}

Route WorkingRouter::route(const Demand& demand, std::span<const double> free, std::span<const double> backup_room) {
  Route route = route_alone(demand, free);
  if (!is_served(route.status) || !demand.working.empty() || backup_room.empty()) return route;

  std::vector<double> costs = costs_;
  for (const LinkId link : network_.links()) {
    if (exceeds(demand.volume, free[link])) costs[link] = infinity;
    if (exceeds(demand.volume, backup_room[link])) full_links_.push_back(link);
  }
  Route roomy = route;
  const bool is_hit = !failures_hitting(failures_, route.from, route.to, route.working).empty();
  const bool is_trapped = is_hit && !full_links_.empty() && !find_backup(roomy);
  if (is_trapped) escape_trap(roomy, costs);
  full_links_.clear();
  return is_trapped && is_served(roomy.status) && find_backup(roomy) ? roomy : route;
}

Route WorkingRouter::route_alone(const Demand& demand, std::span<const double> free) {
  Route route{demand.from, demand.to, demand.volume, Status::feasible, demand.working};
  const bool given = !demand.working.empty();
  if (!given) {
    if (tree_source_ != demand.from) tree_.from(tree_source_ = demand.from, by_link(costs_));
    if (tree_.distance(demand.to) == infinity) {
      block(route, Status::infeasible, "no path joins its ends");
      return route;
    }
    route.working = tree_.path(demand.to);
  }
  const auto lacks_room = [&](LinkId link) { return !given && !free.empty() && exceeds(demand.volume, free[link]); };
  const std::vector<FailureId> hitting = failures_hitting(failures_, route.from, route.to, route.working);
  const bool has_backup = find_backup(route);
  if (has_backup && std::ranges::none_of(route.working, lacks_room)) return route;

  const auto culprit = std::ranges::find_if(hitting, [&](FailureId id) { return !has_backup && parts(id, route); });
  if (culprit != hitting.end()) {
    const std::string& name = failures_[*culprit].name;
    block(route, Status::infeasible,
          name.starts_with("link") ? name + " is a bridge between its ends"
                                   : "the failure of " + name + " parts its ends");
  } else if (given) {
    block(route, Status::infeasible, "its given working path is a trap: every other path shares a failure with it");
  } else {
    std::vector<double> costs = costs_;
    for (const LinkId link : network_.links()) {
      if (lacks_room(link)) costs[link] = infinity;
    }
    escape_trap(route, costs);
    if (route.status == Status::infeasible && costs != costs_ && is_served(route_alone(demand, {}).status)) {
      block(route, Status::unknown, "the links have too little capacity left for its working path");
    }
  }
  if (!given && !is_served(route.status)) route.working.clear();
  return route;
}

/// Breadth-first search around the links of the failures.
bool WorkingRouter::avoids(const Route& route, const std::vector<FailureId>& failures) {
  lengths_.assign(network_.links().size(), 1);
  forbid_links(failures_, failures, lengths_);
  for (const LinkId link : full_links_) lengths_[link] = infinity;
  reached_by_.assign(network_.nodes().size(), {});
  reached_by_[route.from] = LinkId(0);
  queue_.assign(1, route.from);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    for (const Step& step : network_.out(queue_[next])) {
      if (reached_by_[step.node].valid() || lengths_[step.link] == infinity) continue;
      reached_by_[step.node] = step.link;
      if (step.node == route.to) return true;
      queue_.push_back(step.node);
    }
  }
  return false;
}

bool WorkingRouter::find_backup(Route& route) {
  std::vector<FailureId> hitting = failures_hitting(failures_, route.from, route.to, route.working);
  if (!avoids(route, hitting)) return false;
  route.backup.clear();
  for (NodeId node = route.to; node != route.from; node = network_.other_end(route.backup.back(), node)) {
    route.backup.push_back(reached_by_[node]);
  }
  std::ranges::reverse(route.backup);
  return true;
}

bool WorkingRouter::parts(FailureId failure, const Route& route) {
  if (network_.directed()) return !avoids(route, {failure});
  std::vector<std::uint32_t>& component = components_[failure];
  if (component.empty()) {
    component.assign(network_.nodes().size(), 0);
    std::uint32_t count = 0;
    for (const NodeId node : network_.nodes()) {
      if (component[node] != 0 || node == failures_[failure].node) continue;
      avoids({.from = node}, {failure});
      ++count;
      for (const NodeId reached : queue_) component[reached] = count;
    }
    if (count == 1) component = std::vector<std::uint32_t>(1);
  }
  return component.size() > 1 && component[route.from] != component[route.to];
}

/// A minimal set of the failures that hit the working path and together leave it no backup.
std::vector<FailureId> WorkingRouter::blocking_failures(const Route& route) {
  std::vector<FailureId> blocking = failures_hitting(failures_, route.from, route.to, route.working);
  avoids(route, blocking);
  // Only failures at the edge of what the source still reaches can matter.
  std::erase_if(blocking, [&](FailureId failure) {
    return std::ranges::none_of(failures_[failure].links, [&](LinkId link) {
      return reached_by_[network_[link].from].valid() != reached_by_[network_[link].to].valid();
    });
  });
  for (std::size_t index = blocking.size(); index-- > 0;) {
    std::vector<FailureId> fewer = blocking;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(index));
    if (!avoids(route, fewer)) blocking = std::move(fewer);
  }
  return blocking;
}

// A usable working path avoids at least one failure of every blocking set. So branch on those, cheapest path first.
void WorkingRouter::escape_trap(Route& route, const std::vector<double>& costs) {
  std::multimap<double, std::pair<std::vector<FailureId>, Path>> open;
  std::set<std::vector<FailureId>> seen;
  const auto branch = [&](std::vector<FailureId> avoided) {
    std::ranges::sort(avoided);
    if (!seen.insert(avoided).second) return;
    lengths_ = costs;
    forbid_links(failures_, avoided, lengths_);
    const double cost = paths_.between(route.from, route.to, by_link(lengths_));
    if (cost < infinity) open.emplace(cost, std::pair(std::move(avoided), paths_.path(route.to)));
  };
  branch({});
  while (!open.empty() && seen.size() < most_paths_tried) {
    auto [avoided, working] = std::move(open.extract(open.begin()).mapped());
    route.working = std::move(working);
    if (find_backup(route)) return;
    for (const FailureId failure : blocking_failures(route)) {
      avoided.push_back(failure);
      branch(avoided);
      avoided.pop_back();
    }
  }
  if (open.empty()) {
    block(route, Status::infeasible, "every two paths between its ends share a failure");
    return;
  }
  for (Path& path : DisjointPaths(network_).find(route.from, route.to, 2, costs)) {
    route.working = std::move(path);
    if (find_backup(route)) return;
  }
  block(route, Status::unknown, "no two paths were found that share no failure");
}

std::vector<Route> route_all(const Network& network, const Failures& failures, const std::vector<Demand>& demands,
                             const Deadline& deadline, int threads) {
  bool limited = false;
  for (const LinkId link : network.links()) limited |= network[link].capacity < infinity;
  if (limited) {
    const auto unplaced = [](const std::vector<Route>& routes) {
      return std::ranges::count(routes, Status::unknown, &Route::status);
    };
    std::vector<std::size_t> order(demands.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<Route> in_order = route_within_capacities(network, failures, demands, order, deadline);
    if (unplaced(in_order) == 0) return in_order;
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t index) { return demands[index].volume; });
    std::vector<Route> largest_first = route_within_capacities(network, failures, demands, order, deadline);
    return unplaced(largest_first) < unplaced(in_order) ? largest_first : in_order;
  }
  constexpr std::size_t batch = 512;
  std::vector<Route> routes(demands.size());
  std::vector<WorkingRouter> routers(std::max(1, threads), WorkingRouter(network, failures));
  parallel_for((demands.size() + batch - 1) / batch, threads, [&](std::size_t item, std::size_t worker) {
    for (std::size_t index = item * batch; index < std::min(demands.size(), (item + 1) * batch); ++index) {
      deadline.check("choosing working paths");
      routes[index] = routers[worker].route(demands[index]);
    }
  });
  return routes;
}

}  // namespace survopt::spare
