#include "survopt/drivers/problems/layout/automatic.hpp"

#include "survopt/formulations/layout/reduced_model.hpp"
#include "survopt/heuristics/layout/repair.hpp"
#include "survopt/models/base/errors.hpp"

namespace survopt::layout {
namespace {

/// The bound and the repairs that start from its routes, taking turns.
class Ascent {
 public:
  Ascent(const Task& task, Search<Plan>& search)
      : task_(task), search_(search), lagrangian_(task), repair_(task, search.context().seed) {
    search.raise_bound(lagrangian_.bound());
  }

  Lagrangian& lagrangian() { return lagrangian_; }

  bool is_over() const { return search_.done() || lagrangian_.proves_infeasible(); }

  /// Short repairs, until the bound stalls. It begins no new turn after `until`.
  void climb(const Deadline& until) {
    const Findings::Phase phase(search_, "heuristic");
    find_first_layout();
    raise_bound();
    while (!is_over() && !until.passed() && !lagrangian_.has_converged()) take_turn({});
  }

  /// Long repairs, for where layouts are scarce.
  void persist(const Deadline& until, std::size_t most_turns = std::numeric_limits<std::size_t>::max()) {
    const Findings::Phase phase(search_, "heuristic");
    for (std::size_t turn = 0; turn < most_turns && !is_over() && !until.passed(); ++turn) take_turn({.rounds = 300});
  }

  /// As much as is worth doing where no solver follows to look for a first layout.
  void finish_alone(const Deadline& until) {
    constexpr std::size_t last_attempts = 8;
    climb(until);
    if (!search_.best()) persist(until, last_attempts);
  }

 private:
  /// Hasty, so that a large network has a layout early. If that fails or drags on, protection everywhere may give one.
  void find_first_layout() {
    constexpr Pace hasty{.growth = 3};
    if (!task_.options().may_protect) return repair(task_.shortest(), hasty, search_.deadline());
    try {
      repair(task_.shortest(), hasty, search_.deadline().share(0.5));
    } catch (const OutOfTime&) {
      search_.deadline().check("repairing the layout");
    }
    if (search_.best()) return;
    const Routes routes = protected_routes(task_, search_.deadline());
    search_.offer(task_.make_plan(routes));
    repair(routes, hasty, search_.deadline());
  }

  void take_turn(Pace pace) {
    repair(lagrangian_.routes(), pace, search_.deadline());
    raise_bound();
  }

  void repair(const Routes& start, Pace pace, const Deadline& deadline) {
    if (!repair_.mend(start, pace, deadline)) return;
    repair_.shorten(search_.deadline());
    double cost = 0;
    for (const Route& route : repair_.routes()) cost += task_.cost(route);
    if (exceeds(search_.objective(), cost)) search_.offer(task_.make_plan(repair_.routes()));
  }

  void raise_bound() {
    constexpr int steps = 10;
    for (int step = 0; step < steps && !is_over(); ++step) {
      lagrangian_.step(search_.objective(), search_.deadline());
      search_.raise_bound(lagrangian_.bound());
    }
  }

  const Task& task_;
  Search<Plan>& search_;
  Lagrangian lagrangian_;
  Repair repair_;
};

}  // namespace

std::unique_ptr<Search<Plan>> side_search(const Task& task, const Context& context, const Deadline& deadline) {
  const auto replay_task = [&task](const Plan& plan) { return replay(task.instance(), task.options(), plan); };
  return std::make_unique<Search<Plan>>(context.for_part(deadline), replay_task, task.network().cost_step());
}

void find_start(const Task& task, Search<Plan>& search) {
  const Findings::Phase phase(search, "heuristic");
  const auto side = side_search(task, search.context(), search.deadline().share(0.5));
  try {
    Ascent(task, *side).finish_alone(side->deadline().share(0.3));
  } catch (const OutOfTime&) {
    if (!side->best()) search.context().note("the heuristic found no start in its time");
  }
  if (side->best()) search.offer(*side->best());
}

void solve_heuristically(const Task& task, Search<Plan>& search) {
  Ascent(task, search).finish_alone(search.deadline());
}

void solve_exactly(const Task& task, Search<Plan>& search) {
  Ascent ascent(task, search);
  ascent.climb(search.deadline().share(0.5));
  search.record_heuristic();
  PartitionPool pool(task);
  const auto solve_reduced = [&](const Deadline& until) {
    if (ascent.is_over()) return;
    for (const Partition& partition : ascent.lagrangian().partitions()) pool.add(partition);
    ReducedModel model(task, ascent.lagrangian(), pool, search.best().get(), search.cutoff(), search.deadline());
    search.solve(model, until);
  };
  try {
    solve_reduced(search.deadline().share(0.1));
    // A model that holds out this long is large for want of a good layout, so look for one and reduce it anew.
    ascent.persist(search.deadline().share(0.1));
    solve_reduced(search.deadline());
  } catch (const TooLarge&) {
    search.context().note("the choices that are left are too many for a solver; going on with the heuristic");
    ascent.persist(search.deadline());
  }
  if (ascent.lagrangian().proves_infeasible()) search.prove_infeasible("no layout survives every failure");
}

}  // namespace survopt::layout
