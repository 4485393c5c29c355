#pragma once

#include "survopt/heuristics/capacity/metric.hpp"
#include "survopt/models/graph/shortest_paths.hpp"
#include "survopt/models/tasks/capacity/pair_flow.hpp"

namespace survopt::capacity {

/// Traffic that the capacities of every plan can carry, if it may be split freely.
struct Scenario {
  /// Invalid while nothing fails.
  FailureId failure;
  /// Whether each flow takes both paths of a pair at once.
  bool is_paired = false;

  bool is_nominal() const { return !failure.valid() && !is_paired; }
};

inline bool scenarios_pair_paths(const Task& task) {
  return task.options().protection == Protection::dedicated && task.options().failures.links;
}

/// The nominal one first. For split traffic they are the whole problem, and for paths they relax it.
std::vector<Scenario> scenarios_of(const Task& task);

/// The shortest routes of a scenario's flows.
class RoutePricer {
 public:
  explicit RoutePricer(const Task& task);

  void enter(const Scenario& scenario);
  const Scenario& scenario() const { return scenario_; }
  /// The flows that the scenario carries.
  const std::vector<FlowId>& flows() const { return flows_; }
  bool is_down(LinkId link) const { return is_down_[link]; }

  /// One for each channel. Calls for flows of one source should then follow each other.
  void set_lengths(const std::vector<double>& lengths);
  double distance(FlowId flow);
  /// The channels of the flow's shortest route. Those of a single path are in walking order.
  const std::vector<ChannelId>& route(FlowId flow);

  /// The inequality of these lengths, with the routing costs on top of them if asked.
  Metric measure(std::vector<double> lengths, bool counts_routing = false);
  /// An inequality near these lengths that the capacities violate, with small whole weights if there is such a one.
  std::optional<Metric> refute(const std::vector<double>& lengths, const std::vector<double>& capacities);

 private:
  bool keeps_path(const Flow& flow) const { return scenario_.is_nominal() && !flow.given.empty(); }
  bool takes_pair(const Flow& flow) const { return scenario_.is_paired && flow.exposure.empty(); }
  void grow_tree(NodeId source);

  const Task& task_;
  Scenario scenario_;
  std::vector<FlowId> flows_;
  std::vector<bool> is_down_;
  std::vector<double> arc_lengths_;
  std::vector<double> lengths_;
  ShortestPaths tree_;
  NodeId root_;
  std::optional<PairFlow> pairs_;
  FlowId routed_;
  Path path_;
  std::vector<ChannelId> channels_;
  std::vector<ChannelId> second_;
};

/// For each channel, its part of the link's least unit price.
std::vector<double> unit_prices(const Task& task);
double least_routing_cost(const Task& task);
/// The bound of an inequality whose weights are at most the unit prices: its need, less what is installed.
double less_installed(const Task& task, const Metric& metric);

/// What the traffic costs on its shortest routes at each link's least unit price: a bound on every plan.
double unit_price_bound(const Task& task);

}  // namespace survopt::capacity
