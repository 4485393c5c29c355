#include "survopt/drivers/problems/spare/automatic.hpp"

#include <atomic>
#include <thread>

#include "survopt/formulations/spare/reduced_ilp.hpp"
#include "survopt/heuristics/spare/provision_matrix.hpp"
#include "survopt/heuristics/spare/smoothed_search.hpp"
#include "survopt/heuristics/spare/tightening.hpp"
#include "survopt/models/base/parallel.hpp"

namespace survopt::spare {
namespace {

/// Past this many flow variables, open solvers do not finish the root LP in minutes.
constexpr std::size_t most_arcs_for_solver = 150'000;

/// Restarts of the smoothed search, in rounds of growing length. A round's plans are offered in a fixed order, so the
/// number of threads does not change the result.
class Restarts {
 public:
  Restarts(const Task& task, Search<Plan>& search) : task_(task), search_(search) {}

  /// Offers the fewest-hop plan; false if nothing more can be done.
  bool open() {
    search_.raise_bound(0);
    search_.offer(task_.make_plan(task_.fewest_hop_backups(), search_.replay_deadline()));
    if (task_.network().links().size() * task_.failures().size() <= ProvisionMatrix::max_entries)
      return !search_.done();
    search_.context().note(
        "the network is too large for a spare provision matrix, so the backups are those of fewest hops");
    return false;
  }

  /// The first plan, and beside it the bound.
  void first_round(const Deadline& deadline) {
    const int threads = search_.context().threads;
    parallel_for(2, threads, [&](std::size_t item, std::size_t) {
      if (item == 0) {
        const Deadline until = deadline.share(threads > 1 ? 1 : 0.6);
        const Routing start =
            route_successively(task_, {.one_pass = true, .orders = 1, .seed = search_.context().seed}, until);
        Random random(search_.context().seed);
        offer(until.passed()
                  ? start
                  : search_smoothed(task_, start.backups, Schedule::draw(task_, passes_, random), 0, random, until));
        return;
      }
      relaxation_.emplace(task_, task_.fewest_hop_backups());
      while (!relaxation_->converged() && !deadline.passed()) {
        relaxation_->advance(deadline);
        search_.raise_bound(relaxation_->bound());
      }
    });
  }

  /// Returns whether the plan got cheaper.
  bool next_round(int threads, const Deadline& deadline) {
    constexpr int most_passes = 1280;
    passes_ = std::min(2 * passes_, most_passes);
    const double before = search_.objective();
    const double enough = search_.bound() / std::max(1 - search_.context().gap, tolerance::rounding);
    std::array<Routing, 2> found;
    const std::size_t first_stream = streams_ += found.size();
    parallel_for(found.size(), threads, [&](std::size_t item, std::size_t) {
      Random random(search_.context().seed, first_stream + item);
      // The second run goes on from the best plan where that works better than starting afresh.
      const bool go_on = item == 1 && task_.spare_step() >= task_.mean_volume() / 2;
      Routing& routing = found[item] = best_;
      if (!go_on)
        routing =
            search_smoothed(task_, best_.backups, Schedule::draw(task_, passes_, random), enough, random, deadline);
      if (!exceeds(routing.cost, enough) || deadline.passed()) return;
      const std::size_t patience = passes_ * std::max<std::size_t>(task_.flows().size(), 100) / (go_on ? 1 : 8);
      if (Routing tight = tighten(task_, routing.backups, patience, enough, random, deadline); tight.cost < infinity)
        routing = std::move(tight);
    });
    for (Routing& routing : found) offer(std::move(routing));
    return search_.objective() < before;
  }

  /// Rounds until `patience` in a row have failed.
  void run(int patience, const Deadline& deadline) {
    const Findings::Phase phase(search_, "heuristic");
    if (!relaxation_) first_round(deadline);
    for (int failed = 0; failed < patience && !search_.settled() && !deadline.passed();) {
      failed = next_round(search_.context().threads, deadline) ? 0 : failed + 1;
    }
  }

  const Relaxation& relaxation() const { return *relaxation_; }

 private:
  void offer(Routing routing) {
    if (routing.cost >= best_.cost) return;
    best_ = std::move(routing);
    search_.offer(task_.make_plan(best_.backups, search_.replay_deadline()));
  }

  const Task& task_;
  Search<Plan>& search_;
  /// The cheapest so far, which may overflow the capacities.
  Routing best_;
  std::optional<Relaxation> relaxation_;
  int passes_ = 40;
  std::size_t streams_ = 0;
};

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
  const Findings::Phase phase(search, "heuristic");
  Context quiet = search.context();
  quiet.on_progress = nullptr;
  Search<Plan> own(quiet, [&](const Plan& plan) { return search.offer(plan); }, task.cost_step());
  Restarts restarts(task, own);
  if (restarts.open()) restarts.run(2, search.deadline().share(0.25));
}

void solve_heuristically(const Task& task, Search<Plan>& search) {
  Restarts restarts(task, search);
  if (restarts.open()) restarts.run(3, search.deadline());
}

void solve_exactly(const Task& task, Search<Plan>& search) {
  Restarts restarts(task, search);
  if (!restarts.open()) return search.record_heuristic();
  // A reduction seldom takes away more than nine arcs in ten.
  const bool within_reach = task.flows().size() * task.network().arcs().size() <= 10 * most_arcs_for_solver;
  // The more flows, the longer the solver takes, and the more rounds are worth trying before it.
  const int patience = task.flows().size() > 200 ? 4 : 2;
  if (within_reach) restarts.run(patience, search.deadline().share(0.6));
  search.record_heuristic();
  if (within_reach && !search.done()) {
    const Relaxation& relaxation = restarts.relaxation();
    ReducedIlp ilp(task, relaxation.prices(), relaxation.bound(), search.cutoff(), search.deadline());
    if (ilp.arcs() <= most_arcs_for_solver || !search.best()) {
      const Deadline until = search.deadline().share(has_spare_thread(search.context()) ? 1 : 0.8);
      if (solve_beside_restarts(ilp, restarts, search, until)) return;
      // A solver that stops early without a proof has failed or lacks the precision. No proof will come, then.
      if (!until.passed()) return restarts.run(2 * patience, search.deadline());
    }
  }
  restarts.run(std::numeric_limits<int>::max(), search.deadline());
  if (!within_reach) search.record_heuristic();
}

}  // namespace survopt::spare
