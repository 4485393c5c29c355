#include "survopt/drivers/problems/spare/automatic.hpp"

#include <atomic>
#include <thread>

#include "survopt/drivers/problems/spare/restarts.hpp"
#include "survopt/formulations/spare/reduced_ilp.hpp"
#include "survopt/models/base/parallel.hpp"

namespace survopt::spare {
namespace {

/// Past this many flow variables, open solvers do not finish the root LP in minutes.
constexpr std::size_t most_arcs_for_solver = 150'000;

bool has_spare_thread(const Context& context) { return context.threads > context.solver_threads; }

/// Runs the solver, with more restarts on a second thread once it is clear that it will take a while.
bool solve_beside_restarts(ReducedIlp& ilp, Restarts& restarts, Search<Plan>& search, const Deadline& until) {
  if (!has_spare_thread(search.context())) return search.solve(ilp, until);
  std::atomic<bool> solving{true};
  bool finished = false;
  parallel_for(2, 2, [&](std::size_t item, std::size_t) {
    if (item == 0) {
      const std::shared_ptr<void> on_exit(nullptr, [&](void*) { solving = false; });
      finished = search.solve(ilp, until);
      return;
    }
    const Stopwatch watch;
    while (solving && watch.seconds() < 1) std::this_thread::sleep_for(std::chrono::milliseconds(2));
    // Short rounds, since the solver's proof has to wait for the one that is running.
    while (solving && !search.done()) restarts.next_round(1, search.deadline().capped(watch.seconds() / 4));
  });
  return finished;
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
  constexpr int endless = std::numeric_limits<int>::max();
  // A reduction seldom takes away more than nine arcs in ten.
  const bool within_reach = task.flows().size() * task.network().arcs().size() <= 10 * most_arcs_for_solver;
  // The more flows, the longer the solver takes, and the more rounds are worth trying before it.
  const int patience = task.flows().size() > 200 ? 4 : 2;
  Restarts restarts(task, search, Restarts::Bound::reported);
  const bool can_improve = restarts.open();
  if (can_improve) restarts.run(within_reach ? patience : endless, search.deadline().share(within_reach ? 0.6 : 1));
  search.record_heuristic();
  if (!can_improve || !within_reach || search.done()) return;

  UsefulArcs useful = restarts.useful_arcs();
  if (useful.count() <= most_arcs_for_solver || !search.best()) {
    ReducedIlp ilp(task, std::move(useful));
    const Deadline until = search.deadline().share(has_spare_thread(search.context()) ? 1 : 0.8);
    if (solve_beside_restarts(ilp, restarts, search, until)) return;
    // A solver that stops early without a proof has failed or lacks the precision. No proof will come, then.
    if (!until.passed()) return restarts.run(2 * patience, search.deadline());
  }
  restarts.run(endless, search.deadline());
}

}  // namespace survopt::spare
