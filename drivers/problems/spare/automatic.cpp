#include "survopt/drivers/problems/spare/automatic.hpp"

#include <atomic>
#include <thread>

#include "survopt/drivers/problems/spare/level_sum.hpp"
#include "survopt/drivers/problems/spare/restarts.hpp"
#include "survopt/formulations/spare/reduced_ilp.hpp"
#include "survopt/heuristics/spare/bound_tree.hpp"
#include "survopt/models/base/parallel.hpp"

namespace survopt::spare {
namespace {

/// Past this many flow variables, open solvers do not finish the root LP in minutes.
constexpr std::size_t most_arcs_for_solver = 150'000;
/// Up to this many, they may finish a search although large flows make the LP weak.
constexpr std::size_t few_arcs = 3'500;
constexpr int endless = std::numeric_limits<int>::max();

bool has_spare_thread(const Context& context) { return context.threads > context.solver_threads; }

/// Runs a search for a proof, with more restarts on a second thread once it is clear that it will take a while.
void prove_beside_restarts(const std::function<void()>& prove, Restarts& restarts, Search<Plan>& search) {
  if (!has_spare_thread(search.context())) return prove();
  std::atomic<bool> proving{true};
  parallel_for(2, 2, [&](std::size_t item, std::size_t) {
    if (item == 0) {
      const std::shared_ptr<void> on_exit(nullptr, [&](void*) { proving = false; });
      return prove();
    }
    const Stopwatch watch;
    while (proving && watch.seconds() < 1) std::this_thread::sleep_for(std::chrono::milliseconds(2));
    // Short rounds, since the proof has to wait for the one that is running.
    while (proving && !search.done()) restarts.next_round(1, search.deadline().capped(watch.seconds() / 4));
  });
}

/// Returns whether the solver has had its say: it finished, or stopped early since it failed or lacks the precision.
bool solve_reduced(const Task& task, UsefulArcs useful, Restarts& restarts, Search<Plan>& search,
                   const Deadline& until) {
  ReducedIlp ilp(task, std::move(useful));
  bool finished = false;
  prove_beside_restarts([&] { finished = search.solve(ilp, until); }, restarts, search);
  return finished || !until.passed();
}

/// Until twice the nodes have closed next to nothing of the gap. Returns the paths of its most promising node.
std::optional<Backups> grow_tree(const Task& task, Search<Plan>& search, const Deadline& until) {
  const Findings::Phase phase(search, "tree");
  BoundTree tree(task, until);
  double earlier = 0;
  for (std::size_t look_at = std::max<std::size_t>(48, 30'000 / (task.flows().size() + 50));
       !search.settled() && !until.passed() && tree.step(search.cutoff(), until);) {
    search.raise_bound(tree.bound());
    if (tree.nodes() < look_at) continue;
    if (tree.bound() - earlier < 0.015 * (search.objective() - search.bound())) break;
    earlier = tree.bound();
    look_at *= 2;
  }
  search.update_record([&](Record& record) { record.figures["nodes"] += static_cast<double>(tree.nodes()); });
  return tree.rounded();
}

/// Returns whether the solver has had its say.
bool bound_uneven(const Task& task, Restarts& restarts, Search<Plan>& search) {
  const bool is_alone = !has_spare_thread(search.context());
  if (UsefulArcs useful = restarts.useful_arcs(); useful.count() <= few_arcs) {
    if (solve_reduced(task, std::move(useful), restarts, search, search.deadline().share(0.05).capped(1))) return true;
  }
  std::optional<Backups> rounded;
  const auto prove = [&] {
    bound_by_levels(task, search, search.deadline().share(0.2));
    if (!search.done()) rounded = grow_tree(task, search, search.deadline().share(is_alone ? 0.5 : 0.7));
  };
  prove_beside_restarts(prove, restarts, search);
  if (rounded) restarts.lean_to(std::move(*rounded));
  restarts.run(6, search.deadline().share(0.6));
  return false;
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
    restarts.run(within_reach ? patience : endless, search.deadline().share(wants_tree     ? 0.15
                                                                            : within_reach ? 0.6
                                                                                           : 1));
  search.record_heuristic();
  if (!can_improve || !within_reach || search.done()) return;

  bool is_over = wants_tree && search.best() && bound_uneven(task, restarts, search);
  if (!is_over && !search.done()) {
    UsefulArcs useful = restarts.useful_arcs();
    const bool is_near = !wants_tree || relative_gap(search.objective(), search.bound()) < 0.004;
    if (useful.count() <= (is_near ? most_arcs_for_solver : few_arcs) || !search.best()) {
      const Deadline until = search.deadline().share(has_spare_thread(search.context()) ? 1 : 0.8);
      is_over = solve_reduced(task, std::move(useful), restarts, search, until);
    }
  }
  restarts.run(is_over ? 2 * patience : endless, search.deadline());
}

}  // namespace survopt::spare
