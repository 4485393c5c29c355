#pragma once

#include "survopt/heuristics/capacity/cuts.hpp"
#include "survopt/heuristics/capacity/fitter.hpp"

namespace survopt::capacity {

/// A local search over the links' levels, for split traffic. It keeps the cost below that of the best plan, and trades
/// levels between links until no known inequality is violated. Those that stay violated gain weight. The fitter then
/// either routes the traffic, or gives a new inequality.
class LevelSearch {
 public:
  LevelSearch(const Task& task, Fitter& fitter, Random random);

  /// Goes on from these capacities.
  void move_to(const std::vector<double>& capacities, double routing_cost);
  /// Prefers moves that stay next to these capacities; empty for no preference.
  void lean_to(std::vector<double> capacities) { leaning_ = std::move(capacities); }
  void learn(const std::vector<Metric>& metrics) {
    for (const Metric& metric : metrics) pool_.add(metric);
  }
  /// The work so far, in the unit of the fitter's.
  double effort() const { return fitter_.effort() + static_cast<double>(steps_ * items_.size()) / 8; }
  /// Looks for capacities that cost less than `cost`, in which the fitter's routing then fits. Returns their cost.
  /// Throws OutOfTime.
  std::optional<double> improve(double cost, std::size_t most_steps, const Deadline& deadline);

 private:
  struct Row {
    /// Its place in the pool.
    std::size_t metric = 0;
    double slack = 0;
    /// About what one step of one link changes.
    double span = 1;
    double weight = 1;
    std::size_t last_violated = 0;
  };
  /// A link, or after the last link the routing cost.
  struct Item {
    Level level;
    Level lower;
    Level higher;
    std::vector<std::pair<std::size_t, double>> rows;
    std::size_t last_moved = 0;
  };

  void set_level(std::size_t item, double capacity);
  double gain(std::size_t item, const Level& level) const;
  double cost() const;
  std::vector<double> capacities() const;
  bool is_violated(const Row& row) const { return row.slack < 0; }
  /// Whether a move up, or else down, leaves the levels on either side of the leaning.
  bool strays(std::size_t item, bool up) const;
  bool lower_one(std::size_t spared);
  /// False if nothing is left to lower, or if that takes too many moves, which then count as work.
  bool lower_below(double budget, std::size_t spared, const Deadline& deadline);
  std::size_t raise_one(const Row& row);
  void activate(std::size_t metric);
  void drop_idle_rows();
  bool activate_violated();
  std::optional<double> try_routing(const Deadline& deadline);

  const Task& task_;
  Fitter& fitter_;
  Random random_;
  CutFinder cuts_;
  MetricPool pool_;
  std::vector<Item> items_;
  std::vector<Row> rows_;
  std::vector<double> leaning_;
  /// The price of a usual step. Figures that have no levels move by a part of it.
  double usual_step_ = 1;
  std::size_t steps_ = 0;
};

}  // namespace survopt::capacity
