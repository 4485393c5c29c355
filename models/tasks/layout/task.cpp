#include "survopt/models/tasks/layout/task.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/graph/lengths.hpp"
#include "survopt/models/graph/path_failures.hpp"
#include "survopt/models/graph/two_way_search.hpp"

namespace survopt::layout {

Task::Task(const Instance& instance, Options options, const Deadline& deadline)
    : instance_(&instance),
      options_(options),
      failures_(instance, options.failures),
      neighbours_(network().nodes().size()),
      typical_cost_(typical_size(link_costs(network()))),
      shortest_(instance.logical_links().size()) {
  if (network().directed()) {
    throw InputError(
        fmt::format("the instance {} is directed, but lightpaths need duplex fibres", quote(instance.name())));
  }
  if (instance.logical_links().empty()) {
    throw InputError(
        fmt::format("the instance {} has no logical_links; give --logical FILE, or draw some with `survopt generate "
                    "file --network FILE`",
                    quote(instance.name())));
  }
  for (const LinkId link : network().links()) {
    all_links_cost_ += network()[link].cost;
    lengths_.push_back(wavelengths(link) > 0 ? network()[link].cost : infinity);
    if (wavelengths(link) < static_cast<double>(lightpaths().size())) limited_links_.push_back(link);
  }
  for (const FailureId failure : failures_.ids()) single_links_fail_ &= failures_[failure].links.size() <= 1;

  TwoWaySearch search(network());
  for (const LightpathId lightpath : lightpaths()) {
    deadline.check("finding the shortest paths");
    const auto [from, to] = (*this)[lightpath];
    neighbours_[from].push_back({lightpath, to});
    neighbours_[to].push_back({lightpath, from});
    if (search.distance(from, to, lengths_) < infinity) shortest_[lightpath].push_back(search.path());
  }
  for (const NodeId node : network().nodes()) {
    if (!neighbours_[node].empty()) routers_.push_back(node);
  }
}

NodeId Task::failed_router(FailureId failure) const {
  const NodeId node = failures_[failure].node;
  return node.valid() && !neighbours_[node].empty() ? node : NodeId();
}

double Task::cost(const Route& route) const {
  double total = 0;
  for (const Path& path : route) total += network().cost(path);
  return total;
}

std::vector<FailureId> Task::losses(LightpathId lightpath, const Route& route) const {
  const LogicalLink& ends = (*this)[lightpath];
  const auto cutting = [&](const Path& path) { return failures_hitting(failures_, ends.from, ends.to, path); };
  if (route.size() < 2) return route.empty() ? std::vector<FailureId>() : cutting(route[0]);
  std::vector<FailureId> both;
  std::ranges::set_intersection(cutting(route[0]), cutting(route[1]), std::back_inserter(both));
  return both;
}

Plan Task::make_plan(Routes routes) const {
  Plan plan;
  plan.lightpaths.reserve(routes.size());
  for (const LightpathId id : lightpaths())
    plan.lightpaths.push_back({(*this)[id].from, (*this)[id].to, std::move(routes[id])});
  return plan;
}

}  // namespace survopt::layout
