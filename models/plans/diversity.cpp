#include "survopt/models/plans/diversity.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/reachability.hpp"

namespace survopt::diversity {
namespace {

std::optional<std::string> false_infeasibility(const Instance& instance, const Options& options, const Plan& plan) {
  const Network& network = instance.network();
  if (network.directed()) return std::nullopt;
  const std::vector<NodeId> component = bridgeless_components(network);
  double least_capacity = infinity;
  for (const LinkId link : network.links()) least_capacity = std::min(least_capacity, network[link].capacity);
  for (std::size_t index = 0; index < plan.routes.size(); ++index) {
    const Demand& demand = instance.demands()[index];
    if (plan.routes[index].status == Status::infeasible && component[demand.from] == component[demand.to] &&
        demand.volume <= least_capacity && options.splits(demand.from) && options.merges(demand.to)) {
      return fmt::format("route {} ({}) is called infeasible, but two disjoint paths join its ends", index,
                         pair_name(network, demand.from, demand.to));
    }
  }
  return std::nullopt;
}

}  // namespace

Verdict replay_route(const Network& network, const Options& options, const Demand& demand, const Parts& parts) {
  Verdict verdict = coded::replay_route(network, demand, parts);
  if (!verdict.passed() || (options.splitters.empty() && options.mergers.empty())) return verdict;
  for (const coded::Part& part : parts) {
    NodeId here = demand.from;
    for (const coded::Segment& segment : part) {
      const NodeId end = coded::end_of(network, here, segment.front());
      if (coded::is_island(segment) && !options.splits(here))
        return Verdict::failed("an island starts at " + quote(network[here].id) + ", which is no splitter");
      if (coded::is_island(segment) && !options.merges(end))
        return Verdict::failed("an island ends at " + quote(network[end].id) + ", which is no merger");
      here = end;
    }
  }
  return verdict;
}

Verdict replay(const Instance& instance, const Options& options, const Plan& plan) {
  Verdict verdict = coded::replay_routes(instance, plan, [&](const Demand& demand, const Parts& parts) {
    return replay_route(instance.network(), options, demand, parts);
  });
  if (!verdict.passed() || verdict.infeasible == 0) return verdict;
  const std::optional<std::string> fault = false_infeasibility(instance, options, plan);
  return fault ? Verdict::failed(*fault) : verdict;
}

}  // namespace survopt::diversity
