#pragma once

#include <functional>

#include "survopt/heuristics/design/draft.hpp"
#include "survopt/models/base/random.hpp"

namespace survopt::design {

/// Simulated annealing over drafts in which the traffic fits: it drops, adds, reroutes, joins and splits lightpaths
/// and moves their ends. Each overload that it meets leaves a metric inequality, and these turn down most later moves
/// before any traffic is routed.
class LocalSearch {
 public:
  /// The draft must be complete, and must outlive this.
  LocalSearch(Draft& draft, Random random);

  struct Budget {
    std::size_t moves = 0;
    /// A cost at which to stop.
    double enough = 0;
  };

  /// Cools down once, faster than the budget allows if the deadline asks for it. `report` gets the cheapest plan of
  /// all runs, now and then and at the end.
  void run(const Budget& budget, const Deadline& deadline, const std::function<void(const Plan&)>& report);
  double best_cost() const { return best_cost_; }

 private:
  struct Move {
    std::vector<const Route*> removed;
    std::vector<const Route*> added;
  };
  struct Obstacle {
    ScenarioId scenario;
    std::vector<float> length;
    /// By how much the draft exceeds the need.
    double slack = 0;
  };

  bool propose();
  bool propose_for_two(const Route* route);
  bool propose_lightpath(RouterId one, RouterId other);
  RouterId near(RouterId router);
  const std::vector<const Route*>& menu(PairId pair);

  void anneal_once(double temperature, const Deadline& deadline);
  void drop_idle(const Deadline& deadline);
  void try_move(const Deadline& deadline);
  bool keeps_counts() const;
  double change(const Obstacle& obstacle) const;
  bool is_obstructed();
  bool traffic_fits(const Deadline& deadline);
  void apply(const std::vector<const Route*>& removed, const std::vector<const Route*>& added);

  Draft& draft_;
  const Task& task_;
  Random random_;
  Balancer balancer_;
  std::vector<std::vector<const Route*>> menus_;
  /// Those that last turned a move down come first, in both lists.
  std::vector<Obstacle> obstacles_;
  std::vector<ScenarioId> scenarios_;
  Move move_;
  std::vector<Routing> trials_;
  std::vector<const Route*> best_;
  double best_cost_;
};

}  // namespace survopt::design
