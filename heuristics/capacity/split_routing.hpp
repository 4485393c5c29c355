#pragma once

#include "survopt/heuristics/capacity/scenario.hpp"

namespace survopt::capacity {

/// The part of a flow on one route.
struct Piece {
  std::uint32_t route = 0;
  double size = 0;
};

/// A routing of split flows for each scenario. One scenario at a time is open for changes.
class SplitRouting {
 public:
  /// Whether the flows times the scenarios are few enough. If not, the constructor throws TooLarge.
  static bool can_hold(const Task& task) { return scenarios_of(task).size() * task.flows().size() <= most_pieces; }

  explicit SplitRouting(const Task& task);

  const Task& task() const { return task_; }
  const std::vector<Scenario>& scenarios() const { return scenarios_; }
  /// Whether the scenario has a routing, and that fits into the capacities of the links.
  bool fits(std::size_t scenario, const std::vector<double>& capacities) const;
  /// The most that any routing puts on each link.
  std::vector<double> peaks() const;
  double routing_cost() const;

  /// A scenario that has no routing yet takes the nominal one, and detours what that loses by these channel lengths.
  void open(std::size_t scenario, const std::vector<double>& lengths);
  RoutePricer& pricer() { return pricer_; }
  std::vector<Piece>& pieces(FlowId flow) { return open_[flow]; }
  /// For each channel. Whoever moves pieces either keeps them right, or calls `settle`.
  std::vector<double>& loads() { return stored_[open_scenario_].loads; }
  /// Makes each flow's pieces sum to its size, and counts the loads anew.
  void settle();
  void close();

  /// The number of the pricer's shortest route for the flow.
  std::uint32_t shortest_route(FlowId flow) { return number_of(flow, pricer_.route(flow)); }
  const std::vector<ChannelId>& channels(std::uint32_t route) const { return routes_[route].channels; }
  double length(std::uint32_t route, const std::vector<double>& lengths) const {
    double total = 0;
    for (const ChannelId channel : channels(route)) total += lengths[channel];
    return total;
  }

  /// For split traffic. Each takes or gives the routings of the first states, or of all.
  void adopt(const Splitting& splitting);
  Splitting splitting() const;
  /// Works on the paths, and under each failure takes the backup where it can.
  void adopt(const std::vector<PathPair>& paths);

 private:
  static constexpr std::size_t most_pieces = 20'000'000;

  struct StoredRoute {
    FlowId flow;
    std::vector<ChannelId> channels;
  };
  struct Stored {
    std::vector<Piece> pieces;
    /// Empty until there is a routing.
    std::vector<double> loads;
  };

  std::uint32_t number_of(FlowId flow, const std::vector<ChannelId>& channels);
  std::uint32_t number_of(FlowId flow, const Path& path);
  bool survives(std::uint32_t route) const;
  void enter(std::size_t scenario);

  const Task& task_;
  std::vector<Scenario> scenarios_;
  RoutePricer pricer_;
  std::vector<StoredRoute> routes_;
  std::unordered_multimap<std::size_t, std::uint32_t> by_hash_;
  std::vector<Stored> stored_;
  std::size_t open_scenario_ = 0;
  std::vector<std::vector<Piece>> open_;
};

}  // namespace survopt::capacity
