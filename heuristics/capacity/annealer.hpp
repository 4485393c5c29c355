#pragma once

#include "survopt/heuristics/capacity/changed_flows.hpp"
#include "survopt/heuristics/capacity/pair_search.hpp"
#include "survopt/heuristics/capacity/priced_loads.hpp"
#include "survopt/models/base/random.hpp"

namespace survopt::capacity {

/// Simulated annealing over the flows' paths. One kind of move gives a flow new paths. The other takes a link down by a
/// level or closes it, and routes anew all that no longer fits on it.
class Annealer {
 public:
  struct Schedule {
    /// How many times each flow is routed, on average.
    double sweeps = 1;
    /// The first temperature, as a part of what a usual flow costs on a usual link.
    double heat = 0;
  };

  Annealer(const Task& task, Random random);

  /// The schedule shrinks to end by the deadline.
  void start(const std::vector<PathPair>& paths, const Schedule& schedule, const Deadline& deadline);
  /// Makes some moves; false once the schedule has ended.
  bool step();

  std::vector<PathPair> last() const;
  /// The best paths since the start.
  const std::vector<PathPair>& best() const { return best_; }
  /// Of those paths: the load that no purchase can hold, and the cost.
  std::pair<double, double> best_score() const { return best_score_; }

 private:
  struct Placement {
    PathPair paths;
    Footprint footprint;
    double routing_cost = 0;
  };
  /// What a move that takes a link down changes about the lengths.
  struct Bias {
    LinkId lowered;
    double ceiling = 0;
    /// A link whose next level counts as paid for.
    LinkId raised;
    double free_up_to = 0;
  };

  double energy() const { return loads_.energy() + routing_cost_; }
  bool accepts(double rise);
  void trace(FlowId flow, Placement& placement) const;
  void place(FlowId flow);
  void lift(FlowId flow);
  double length(LinkId link, double load, double size);
  bool choose_working(const Flow& flow, double noise, Path& working);
  bool choose_backup(const Flow& flow, double noise, PathPair& paths);
  void move_flow();
  bool burdens(FlowId flow, LinkId link, double ceiling) const;
  void lower_link();
  void keep_if_best();

  const Task& task_;
  Random random_;
  PairSearch search_;
  PricedLoads loads_;
  std::vector<Placement> placed_;
  double routing_cost_ = 0;
  /// What a usual flow costs on a usual link.
  double usual_cost_ = 1;
  double wall_ = 1;
  double temperature_ = 0;
  Bias bias_;
  Schedule schedule_;
  Deadline deadline_;
  double seconds_ = 0;
  /// The flows that were routed since the start, and those of them in moves that take a link down.
  double routed_ = 0;
  double lowering_ = 0;

  Placement trial_;
  std::vector<FlowId> order_;
  std::vector<FlowId> lifted_;
  std::vector<Placement> earlier_;

  std::vector<PathPair> best_;
  std::pair<double, double> best_score_;
  /// The flows that may differ from `best_`.
  ChangedFlows changed_;
};

}  // namespace survopt::capacity
