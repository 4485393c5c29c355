#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/heuristics/capacity/annealer.hpp"
#include "survopt/heuristics/capacity/level_search.hpp"

namespace survopt::capacity {

/// The LP that routes split traffic: on the run's solver if that keeps a basis and gives duals, and else on CLP.
ExactRouter exact_router(const Context& context);

/// Offers better and better plans, in rounds that grow. Use one for each thread.
class Improver {
 public:
  /// Improvers with different streams take different ways.
  Improver(const Task& task, Search<Plan>& search, std::uint64_t stream);

  /// Offers the plan of the task's first paths.
  void open();
  /// Runs until the search is settled, the deadline has passed or this many rounds are done in all.
  void run(const Deadline& until, int rounds = std::numeric_limits<int>::max());

 private:
  const Task& path_task() const { return shared_task_ ? *shared_task_ : task_; }
  void anneal(const Deadline& until);
  void offer_paths(const std::vector<PathPair>& paths, const Deadline& until);
  void trade_levels(const Deadline& until);

  const Task& task_;
  Search<Plan>& search_;
  Random random_;
  /// For `reroute`: a plan with shared backups is one for it too.
  std::optional<Task> shared_task_;
  std::optional<Annealer> annealer_;
  std::vector<PathPair> paths_;
  std::optional<Fitter> fitter_;
  std::optional<LevelSearch> levels_;
  /// The cost of the last plan that the level search has seen.
  double known_cost_ = infinity;
  int round_ = 0;
};

}  // namespace survopt::capacity
