#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/drivers/problems/capacity/hints.hpp"
#include "survopt/heuristics/capacity/annealer.hpp"
#include "survopt/heuristics/capacity/level_search.hpp"
#include "survopt/heuristics/capacity/squeezer.hpp"

namespace survopt::capacity {

/// The LP that routes split traffic: on the run's solver if that keeps a basis and gives duals, and else on CLP.
ExactRouter exact_router(const Context& context);

/// Offers better and better plans, in rounds that grow. Use one for each thread.
class Improver {
 public:
  /// Improvers with different streams take different ways. `hints` may be null.
  Improver(const Task& task, Search<Plan>& search, std::uint64_t stream, const Hints* hints = nullptr);

  /// Offers the plan of the task's first paths.
  void open();
  /// Runs until the search is settled, the deadline has passed or this many rounds are done in all.
  void run(const Deadline& until, int rounds = std::numeric_limits<int>::max());

 private:
  struct Trader {
    Trader(const Task& task, ExactRouter router, Random random)
        : fitter(task, std::move(router)), levels(task, fitter, random) {}
    Fitter fitter;
    LevelSearch levels;
  };

  const Task& path_task() const { return shared_task_ ? *shared_task_ : task_; }
  /// The work of this round, as a number of flows to route.
  double effort() const;
  /// A hint's capacities, each rounded to a level at random.
  std::vector<double> rounded(const Hint& hint);
  void improve_paths(const Hint* hint, const Deadline& until);
  void anneal(const Deadline& until);
  void squeeze(double effort, const Deadline& until);
  void keep_if_better(const std::vector<PathPair>& paths, std::pair<double, double> score);
  void offer_paths();
  void trade_levels(Trader& trader, const Hint* hint, const Deadline& until);

  const Task& task_;
  Search<Plan>& search_;
  const Hints* hints_;
  Random random_;
  /// For `reroute`: a plan with shared backups is one for it too.
  std::optional<Task> shared_task_;
  Annealer annealer_;
  Squeezer squeezer_;
  /// The best paths, with their overload and their cost.
  std::vector<PathPair> paths_;
  std::pair<double, double> score_{infinity, infinity};
  /// What the last start from a hint came to, and the last from annealing.
  std::pair<double, double> last_costs_;
  bool is_offered_ = false;
  /// For split traffic only.
  std::optional<Trader> trader_;
  /// What the level search has to beat.
  double known_cost_ = infinity;
  int round_ = 0;
};

}  // namespace survopt::capacity
