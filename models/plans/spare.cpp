#include "survopt/models/plans/spare.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/reachability.hpp"

namespace survopt::spare {
namespace {

using Fault = std::optional<std::string>;

bool ends_at(const Route& route, const Failure& failure) {
  return failure.node == route.from || failure.node == route.to;
}

/// For each failure, the protected routes that it moves to their backups.
std::vector<std::vector<const Route*>> switched_routes(const Failures& failures, const std::vector<Route>& routes) {
  std::vector<std::vector<const Route*>> switched(failures.size());
  for (const Route& route : routes) {
    if (!is_served(route.status)) continue;
    for (const LinkId link : route.working) {
      for (const FailureId failure : failures.cutting(link)) {
        if (ends_at(route, failures[failure])) continue;
        if (switched[failure].empty() || switched[failure].back() != &route) switched[failure].push_back(&route);
      }
    }
  }
  return switched;
}

/// Judges claims that a demand cannot be protected.
class Blockages {
 public:
  Blockages(const Network& network, const Failures& failures) : network_(network), failures_(failures) {}

  /// For a given working path: whether some path avoids every failure that hits it.
  bool has_backup(const Route& route) const {
    std::vector<LinkId> down;
    for (const LinkId link : route.working) {
      for (const FailureId id : failures_.cutting(link)) {
        const Failure& failure = failures_[id];
        if (!ends_at(route, failure)) down.insert(down.end(), failure.links.begin(), failure.links.end());
      }
    }
    return reachable(route.from, down)[route.to];
  }

  /// Whether the ends are apart, or one failure parts them. Routes of one source should follow each other.
  bool separated(const Route& route) {
    if (route.from != source_) {
      source_ = route.from;
      reach_.assign(failures_.size(), {});
      connected_ = reachable(source_, {});
    }
    const auto parts = [&](FailureId failure) {
      if (ends_at(route, failures_[failure])) return false;
      if (reach_[failure].empty()) reach_[failure] = reachable(source_, failures_[failure].links);
      return !reach_[failure][route.to];
    };
    // Few failures part anything, so those that did before are tried first.
    if (!connected_[route.to] || std::ranges::any_of(culprits_, parts)) return true;
    for (const FailureId failure : failures_.ids()) {
      if (!parts(failure)) continue;
      culprits_.push_back(failure);
      return true;
    }
    return false;
  }

 private:
  std::vector<bool> reachable(NodeId source, const std::vector<LinkId>& down) const {
    std::vector<bool> is_down(network_.links().size());
    for (const LinkId link : down) is_down[link] = true;
    return reachable_nodes(network_, source, is_down);
  }

  const Network& network_;
  const Failures& failures_;
  NodeId source_;
  std::vector<bool> connected_;
  std::vector<std::vector<bool>> reach_;
  std::vector<FailureId> culprits_;
};

Fault route_fault(const Network& network, const Demand& demand, const Route& route) {
  if (route.from != demand.from || route.to != demand.to) return "its route has other ends";
  if (exceeds(route.volume, demand.volume) || exceeds(demand.volume, route.volume))
    return "its route has another volume";
  if (!demand.working.empty() && route.working != demand.working) return "its given working path was changed";
  if (is_served(route.status) || !route.working.empty()) {
    if (const Fault fault = path_fault(network, route.from, route.to, route.working))
      return "its working path is broken: " + *fault;
  }
  if (!is_served(route.status)) return std::nullopt;
  if (const Fault fault = path_fault(network, route.from, route.to, route.backup))
    return "its backup is broken: " + *fault;
  return std::nullopt;
}

/// The first failure that cuts both paths of a protected route.
Fault disjointness_fault(const Failures& failures, const Route& route, std::vector<const Route*>& last_hit) {
  for (const LinkId link : route.working) {
    for (const FailureId failure : failures.cutting(link)) last_hit[failure] = &route;
  }
  for (const LinkId link : route.backup) {
    for (const FailureId failure : failures.cutting(link)) {
      if (last_hit[failure] != &route || ends_at(route, failures[failure])) continue;
      return "the failure of " + failures[failure].name + " cuts both its paths";
    }
  }
  return std::nullopt;
}

Fault link_fault(const Link& link, double working, double spare, const Peak& peak, const Failures& failures,
                 const Options& options) {
  if (!(spare >= 0 && spare < infinity)) return "has a negative or non-finite spare capacity";
  if (exceeds(peak.volume, spare)) {
    return fmt::format("needs {} of spare capacity when {} fails, and has {}", format_number(peak.volume),
                       failures[peak.failure].name, format_number(spare));
  }
  if (exceeds(round_up(spare, options.module_size), spare)) return "has spare capacity that is not in whole modules";
  if (exceeds(working + spare, link.capacity)) {
    return fmt::format("carries {} working and {} spare, above its capacity of {}", format_number(working),
                       format_number(spare), format_number(link.capacity));
  }
  return std::nullopt;
}

}  // namespace

std::vector<Peak> peaks(const Network& network, const Failures& failures, const std::vector<Route>& routes,
                        const Deadline& deadline) {
  const auto switched = switched_routes(failures, routes);
  std::vector<Peak> highest(network.links().size());
  std::vector<double> load(network.links().size());
  for (const FailureId failure : failures.ids()) {
    if (switched[failure].empty()) continue;
    deadline.check("replaying a plan");
    for (const Route* route : switched[failure]) {
      for (const LinkId link : route->backup) load[link] += route->volume;
    }
    for (const LinkId link : network.links()) {
      if (load[link] > highest[link].volume) highest[link] = {load[link], failure};
      load[link] = 0;
    }
  }
  return highest;
}

Verdict replay(const Instance& instance, const Options& options, const Plan& plan, const Deadline& deadline) {
  const Network& network = instance.network();
  const Failures failures(instance, options.failures);
  const std::vector<Demand> demands = duplex_demands(network, instance.demands());
  if (plan.routes.size() != demands.size()) {
    return Verdict::failed(fmt::format("the plan has {} routes for {} demands", plan.routes.size(), demands.size()));
  }
  if (plan.spare.size() != network.links().size())
    return Verdict::failed("the plan lacks a spare amount for each link");

  Verdict verdict;
  Blockages blockages(network, failures);
  std::vector<const Route*> last_hit(failures.size());
  std::vector<double> working(network.links().size());
  for (std::size_t index = 0; index < demands.size(); ++index) {
    if (index % 64 == 63) deadline.check("replaying a plan");
    const Route& route = plan.routes[index];
    const Demand& demand = demands[index];
    Fault fault = route_fault(network, demand, route);
    if (!fault && is_served(route.status)) fault = disjointness_fault(failures, route, last_hit);
    // Under SRLG failures a pair can be missing although no one failure parts the ends, and that is NP-hard to check.
    if (!fault && route.status == Status::infeasible &&
        (demand.working.empty() ? !options.failures.srlgs && !blockages.separated(route)
                                : blockages.has_backup(route))) {
      fault = "it is called infeasible, but it can be protected";
    }
    if (fault) return Verdict::failed(fmt::format("demand {}: {}", pair_name(network, demand.from, demand.to), *fault));
    for (const LinkId link : route.working) working[link] += route.volume;
    verdict.count(route.status);
  }

  const std::vector<Peak> highest = peaks(network, failures, plan.routes, deadline);
  for (const LinkId link : network.links()) {
    if (const Fault fault =
            link_fault(network[link], working[link], plan.spare[link], highest[link], failures, options)) {
      return Verdict::failed(fmt::format("link {} {}", printable(network[link].id), *fault));
    }
    verdict.cost += network[link].cost * plan.spare[link];
  }
  return verdict;
}

}  // namespace survopt::spare
