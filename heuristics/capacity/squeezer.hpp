#pragma once

#include "survopt/heuristics/capacity/changed_flows.hpp"
#include "survopt/heuristics/capacity/pair_search.hpp"
#include "survopt/models/base/random.hpp"
#include "survopt/models/tasks/capacity/loads.hpp"

namespace survopt::capacity {

/// Buys less than a plan does, and lets the flows push each other aside until they fit again. A channel that stays
/// overloaded gains weight, so the overload travels until it finds room. If it finds none, a link trades a level with
/// another.
class Squeezer {
 public:
  Squeezer(const Task& task, Random random);

  /// Goes on from these paths.
  void start(const std::vector<PathPair>& paths);
  /// The same, but it first routes all flows into these capacities, and will buy more where they do not fit.
  void start(const std::vector<PathPair>& paths, const std::vector<double>& capacities, const Deadline& deadline);
  /// Tries a few trades, and takes the result back if it is no better. Returns how many flows it routed.
  std::size_t step();

  const std::vector<PathPair>& paths() const { return kept_; }
  /// Infinite while the paths do not fit into the links' limits.
  double cost() const { return cost_; }

 private:
  void set_paths(FlowId flow, const PathPair& paths);
  void reroute(FlowId flow);
  double overload(ChannelId channel, double load) const;
  double list_overloaded();
  bool negotiate();
  double present_cost() const;
  bool lower_one(LinkId spared);
  LinkId raise_one();
  void fit_levels();
  void keep();
  void take_back();

  const Task& task_;
  Random random_;
  PairSearch search_;
  Loads loads_;
  std::vector<PathPair> paths_;
  std::vector<Footprint> footprints_;
  std::vector<Level> levels_;
  /// For each channel, the price of a unit of overload, as a multiple of the usual price of a unit.
  std::vector<double> weights_;
  double usual_price_ = 1;
  std::vector<ChannelId> overloaded_;
  PathPair trial_;
  Footprint scratch_;
  std::size_t routed_ = 0;

  std::vector<PathPair> kept_;
  double cost_ = infinity;
  ChangedFlows changed_;
};

}  // namespace survopt::capacity
