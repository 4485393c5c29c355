#pragma once

/// What the methods of `design` start from: the pairs of routers, and the traffic that must fit in each scenario.

#include "survopt/models/plans/design.hpp"

namespace survopt::design {

using RouterId = Id<struct RouterTag>;
/// Two routers, in no order: a place for lightpaths.
using PairId = Id<struct PairTag>;
/// A state in which traffic must fit: first the nominal one, then one for each failure.
using ScenarioId = Id<struct ScenarioTag>;

inline constexpr ScenarioId nominal{0};

/// The traffic between two routers, as a multiple of the lightpath capacity.
struct Load {
  RouterId from;
  RouterId to;
  double amount = 0;
};

/// A way to carry a lightpath. Its paths run from the pair's first router to its second.
struct Route {
  PairId pair;
  std::vector<Path> paths;
  double cost = 0;
  /// The scenarios in which the lightpath is down. Sorted.
  std::vector<ScenarioId> lost_in;

  bool survives(ScenarioId scenario) const { return !std::ranges::binary_search(lost_in, scenario); }
};

/// The whole lightpaths that this much traffic needs. Any traffic at all needs one. Bounds rest on this, so it forgives
/// a little more than the replay does.
inline double lightpaths_for(double amount) {
  return amount > 0 ? std::max(1.0, std::ceil(amount / (1 + 1.01 * tolerance_of::load))) : 0;
}

/// An instance prepared under the options, as every method starts from it. The instance must outlive it.
class Task {
 public:
  static constexpr std::size_t max_routers = 500;
  /// The most router pairs times scenarios.
  static constexpr std::size_t max_states = 20'000'000;
  /// The most traffic in all, as a multiple of the lightpath capacity.
  static constexpr double max_traffic = 200'000;

  static bool takes(std::size_t routers, std::size_t scenarios) {
    return routers <= max_routers && routers * (routers - 1) / 2 * scenarios <= max_states;
  }

  /// Throws InputError for a directed network, and TooLarge past the limits above.
  Task(const Instance& instance, const Options& options, const Deadline& replay_deadline = {});
  /// The same task with this many lightpaths for each pair: only their routes are left to choose.
  Task with_topology(const std::vector<int>& lightpaths) const;

  const Instance& instance() const { return *instance_; }
  const Network& network() const { return instance_->network(); }
  const Options& options() const { return options_; }
  const Failures& failures() const { return failures_; }
  /// The replay solves LPs, so it has a deadline too.
  const Deadline& replay_deadline() const { return replay_deadline_; }
  double cost_step() const { return options_.topology_only ? 1 : network().cost_step(); }

  const Axis<RouterId>& routers() const { return routers_; }
  NodeId node(RouterId router) const { return nodes_[router]; }
  /// Invalid for a node without demands.
  RouterId router_at(NodeId node) const { return router_at_[node]; }
  /// The routers next to this one in the fibre network; all others if only the topology is asked for.
  const std::vector<RouterId>& neighbours(RouterId router) const { return neighbours_[router]; }

  const Axis<PairId>& pairs() const { return pairs_; }
  /// The routers must differ. Their order does not matter.
  PairId pair(RouterId one, RouterId other) const {
    const std::size_t high = std::max(one, other);
    return PairId(high * (high - 1) / 2 + std::min(one, other));
  }
  PairId pair(const Lightpath& lightpath) const { return pair(router_at(lightpath.from), router_at(lightpath.to)); }
  const std::pair<RouterId, RouterId>& ends(PairId pair) const { return ends_[pair]; }
  /// The range of the number of lightpaths.
  int fewest(PairId pair) const { return fewest_[pair]; }
  int most(PairId pair) const { return most_[pair]; }
  /// The least that a lightpath costs.
  double distance(PairId pair) const {
    return options_.topology_only ? 1 : distances_[ends_[pair].first][node(ends_[pair].second)];
  }
  /// The cost of the way from each node to the router.
  const std::vector<double>& distances_to(RouterId router) const { return distances_[router]; }

  /// The cost of each link; infinite for one without a wavelength.
  const std::vector<double>& link_lengths() const { return link_lengths_; }
  double wavelengths(LinkId link) const { return std::floor(network()[link].capacity); }
  bool limits_wavelengths() const { return limits_wavelengths_; }

  Axis<ScenarioId> scenarios() const { return Axis<ScenarioId>(failures_.size() + 1); }
  /// The scenario must not be `nominal`.
  static FailureId failure_of(ScenarioId scenario) { return FailureId(scenario - 1); }
  /// The links that are down.
  std::span<const LinkId> cut_in(ScenarioId scenario) const;
  /// Positive amounts, a pair at most once, sorted by `from`.
  const std::vector<Load>& traffic(ScenarioId scenario) const { return traffics_[traffic_of_[scenario]]; }

  Route make_route(PairId pair, std::vector<Path> paths) const;
  Route make_route(const Lightpath& lightpath) const;
  Plan make_plan(std::vector<const Route*> routes) const;

 private:
  void place_routers();
  void gather_traffic();
  void find_neighbours();

  const Instance* instance_;
  Options options_;
  Deadline replay_deadline_;
  Failures failures_;
  Axis<RouterId> routers_;
  std::vector<NodeId> nodes_;
  std::vector<RouterId> router_at_;
  std::vector<std::vector<RouterId>> neighbours_;
  Axis<PairId> pairs_;
  std::vector<std::pair<RouterId, RouterId>> ends_;
  std::vector<int> fewest_;
  std::vector<int> most_;
  std::vector<std::vector<double>> distances_;
  std::vector<double> link_lengths_;
  bool limits_wavelengths_ = false;
  std::vector<std::vector<Load>> traffics_;
  std::vector<std::size_t> traffic_of_;
};

}  // namespace survopt::design
