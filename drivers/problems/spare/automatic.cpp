#include "survopt/drivers/problems/spare/automatic.hpp"

#include <thread>

#include "survopt/drivers/problems/spare/level_sum.hpp"
#include "survopt/drivers/problems/spare/restarts.hpp"
#include "survopt/drivers/problems/spare/side_by_side.hpp"
#include "survopt/drivers/problems/spare/tree_search.hpp"
#include "survopt/formulations/spare/reduced_ilp.hpp"

namespace survopt::spare {
namespace {

/// Past this many flow variables, open solvers do not finish the root LP in minutes.
constexpr std::size_t most_arcs_for_solver = 150'000;
/// Up to this many, they may finish a search although large flows make the LP weak.
constexpr std::size_t few_arcs = 3'500;
constexpr int endless = std::numeric_limits<int>::max();

bool has_spare_thread(const Context& context) { return context.threads > context.solver_threads; }

/// With more restarts on a second thread, once it is clear that the solver will take a while. Returns whether it has
/// had its say: it finished, or stopped early since it failed or lacks the precision.
bool solve_reduced(const Task& task, UsefulArcs useful, Restarts& restarts, Search<Plan>& search,
                   const Deadline& until) {
  ReducedIlp ilp(task, std::move(useful));
  bool finished = false;
  const auto solve = [&] { finished = search.solve(ilp, until); };
  const auto restart = [&](const std::atomic<bool>& is_over) {
    const Stopwatch watch;
    while (!is_over && watch.seconds() < 1) std::this_thread::sleep_for(std::chrono::milliseconds(2));
    // Short rounds, since the proof has to wait for the one that is running.
    while (!is_over && !search.done()) restarts.next_round(1, search.deadline().capped(watch.seconds() / 4));
  };
  has_spare_thread(search.context()) ? side_by_side(solve, restart) : solve();
  return finished || !until.passed();
}

/// For uneven traffic. The solver is seldom of use there, since its LPs are weak and slow.
void close_uneven(const Task& task, Restarts& restarts, Search<Plan>& search) {
  const auto try_solver = [&](std::size_t most_arcs, const Deadline& until) {
    UsefulArcs useful = restarts.useful_arcs();
    return useful.count() <= most_arcs && solve_reduced(task, std::move(useful), restarts, search, until);
  };
  // Small cases take the solver some hundredths of a second, which a short time limit must not deny them.
  const double first_try = std::clamp(0.03 * search.deadline().remaining(), 0.1, 1.0);
  if (try_solver(few_arcs, search.deadline().share(0.4).capped(first_try))) return restarts.run(4, search.deadline());
  bound_by_levels(task, search, search.deadline().share(0.2));
  if (search.done()) return;
  TreeSearch tree(task, restarts, search);
  tree.run_until_stalled();
  if (search.done()) return;
  if (try_solver(tree.is_near() ? most_arcs_for_solver : few_arcs, search.deadline().share(0.6)))
    return restarts.run(4, search.deadline());
  tree.run_to_the_end();
}

}  // namespace

void find_start(const Task& task, Search<Plan>& search) {
  // The Lagrangian bound stays out of the search, so that a formulation shows what it proves by itself.
  Restarts restarts(task, search, Restarts::Bound::kept);
  if (restarts.open()) restarts.run(2, search.deadline().share(0.25));
}

void solve_heuristically(const Task& task, Search<Plan>& search) {
  Restarts restarts(task, search, Restarts::Bound::reported);
  if (restarts.open()) restarts.run(3, search.deadline());
}

void solve_exactly(const Task& task, Search<Plan>& search) {
  // A reduction seldom takes away more than nine arcs in ten.
  const bool within_reach = task.flows().size() * task.network().arcs().size() <= 10 * most_arcs_for_solver;
  const bool wants_tree = within_reach && is_uneven(task);
  // The more flows, the longer the solver takes, and the more rounds are worth trying before it.
  const int patience = task.flows().size() > 200 ? 4 : 2;
  Restarts restarts(task, search, Restarts::Bound::reported);
  const bool can_improve = restarts.open();
  if (can_improve)
    restarts.run(within_reach ? patience : endless, search.deadline().share(wants_tree     ? 0.07
                                                                            : within_reach ? 0.6
                                                                                           : 1));
  search.record_heuristic();
  if (!can_improve || !within_reach || search.done()) return;

  if (wants_tree && search.best()) return close_uneven(task, restarts, search);
  bool is_over = false;
  if (UsefulArcs useful = restarts.useful_arcs(); useful.count() <= most_arcs_for_solver || !search.best()) {
    const Deadline until = search.deadline().share(has_spare_thread(search.context()) ? 1 : 0.8);
    is_over = solve_reduced(task, std::move(useful), restarts, search, until);
  }
  restarts.run(is_over ? 2 * patience : endless, search.deadline());
}

}  // namespace survopt::spare
