#include "survopt/drivers/problems/capacity/methods.hpp"

#include "survopt/drivers/problems/capacity/improver.hpp"
#include "survopt/formulations/capacity/metric_model.hpp"
#include "survopt/formulations/capacity/pair_lp.hpp"
#include "survopt/formulations/capacity/pair_model.hpp"
#include "survopt/formulations/capacity/path_ilp.hpp"
#include "survopt/formulations/capacity/split_ilp.hpp"
#include "survopt/heuristics/capacity/all_pairs.hpp"
#include "survopt/heuristics/capacity/pair_tree.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/parallel.hpp"
#include "survopt/models/tasks/capacity/make_plan.hpp"

namespace survopt::capacity {
namespace {

constexpr std::size_t few_flows = 25;

/// The compact model, if an open solver has a chance to finish it, or null.
std::unique_ptr<Formulation<Plan>> compact_within_reach(const Task& task, const Search<Plan>& search, Cutter& cutter) {
  // Without a plan, only such a model can tell whether there is one.
  const double most_columns = search.best() ? 8'000 : 300'000;
  const double columns = task.options().is_split() ? SplitIlp::columns(task) : PathIlp::columns(task);
  return columns <= most_columns ? compact_model(task, search.context(), &cutter) : nullptr;
}

void try_all_choices(const Task& task, const std::vector<std::vector<PathPair>>& pairs, Search<Plan>& search,
                     const Deadline& until) {
  bool has_modules = false;
  for (const LinkId link : task.network().links()) {
    if (!task.tariff(link).is_exact()) return;
    has_modules |= task.tariff(link).is_modular();
  }
  if (pairs.size() > few_flows || search.done()) return;
  const Findings::Phase phase(search, "enumeration");
  bool has_all_passed = true;
  const auto offer = [&](const std::vector<PathPair>& paths) {
    has_all_passed &= search.offer(make_plan(task, paths)).passed();
    return search.cutoff();
  };
  if (PairTree(task, pairs).run(search.cutoff(), offer, until.share(has_modules ? 0.2 : 0.005)) && has_all_passed)
    search.raise_bound(search.cutoff());
}

void solve_metric_model(const Task& task, Search<Plan>& search, Cutter& cutter, Hints& hints, const Deadline& until) {
  if (!SplitRouting::can_hold(task)) return;
  Fitter fitter(task, exact_router(search.context()));
  const auto offer_routing = [&] {
    if (!task.options().is_split()) return;
    const std::vector<double> peaks = fitter.routing().peaks();
    double cost = fitter.routing().routing_cost();
    for (const LinkId link : task.network().links()) cost += task.tariff(link).covering(peaks[link]).price;
    if (cost < search.cutoff()) search.offer(make_plan(task, fitter.routing().splitting()));
  };
  const auto post_hint = [&](const std::vector<double>& capacities) {
    hints.post({capacities, task.options().is_split() ? cutter.tight(capacities) : std::vector<Metric>()});
  };
  MetricModel model(task, cutter, fitter, until, {offer_routing, post_hint});
  if (const std::shared_ptr<const Plan> best = search.best()) {
    if (task.options().is_split()) fitter.routing().adopt(best->splitting);
    if (task.options().protection == Protection::shared) fitter.routing().adopt(paths_of(task, *best));
    model.set_inner_point(capacities_of(task, *best));
  }
  if (scenarios_pair_paths(task)) {
    PairLp pairs(task, cutter);
    // Only this LP ties each flow to the set-ups, so it gets more time where there are any.
    bool has_setups = false;
    for (const LinkId link : task.network().links()) has_setups |= task.tariff(link).setup() > 0;
    search.solve(pairs, until.share(has_setups ? 0.9 : 0.6));
    if (!pairs.capacities().empty()) {
      post_hint(pairs.capacities());
      model.set_inner_point(pairs.capacities());
    }
  }
  search.solve(model, until);
}

void prove(const Task& task, Search<Plan>& search, Hints& hints, const Deadline& until) {
  try {
    Cutter cutter(task, until);
    constexpr std::size_t most_pairs = 20'000;
    const bool uses_pairs =
        task.options().has_backups() || (!task.options().is_split() && task.flows().size() <= few_flows);
    const auto pairs = uses_pairs ? all_path_pairs(task, most_pairs, until) : std::nullopt;
    const std::unique_ptr<Formulation<Plan>> routed = pairs && task.options().has_backups()
                                                          ? std::make_unique<PairModel>(task, *pairs, &cutter)
                                                          : compact_within_reach(task, search, cutter);
    // Only with few flows does a routed model prove more, and branching raises the bound of `shared` so slowly that a
    // thread is better spent on plans.
    const bool leaves_time = (routed && !task.options().is_split() && task.flows().size() <= few_flows) ||
                             (task.options().protection == Protection::shared && search.context().threads > 1);
    solve_metric_model(task, search, cutter, hints, until.share(leaves_time ? 0.5 : 1));
    if (pairs) try_all_choices(task, *pairs, search, until);
    if (routed && !search.done()) search.solve(*routed, until);
  } catch (const OutOfTime&) {  // NOLINT(bugprone-empty-catch): the search has all that was proven
  }
}

/// The first plan, and the bound that needs no solver.
void open_search(const Task& task, Search<Plan>& search, Improver& improver) {
  improver.open();
  search.raise_bound(unit_price_bound(task));
}

}  // namespace

std::unique_ptr<Formulation<Plan>> compact_model(const Task& task, const Context& context, Cutter* cutter) {
  if (!task.options().is_split()) return std::make_unique<PathIlp>(task, cutter);
  return std::make_unique<SplitIlp>(task, exact_router(context), context.deadline, cutter);
}

void find_start(const Task& task, Search<Plan>& search) {
  const Findings::Phase phase(search, "heuristic");
  Improver improver(task, search, 0);
  improver.open();
  improver.run(search.deadline().share(0.2), 5);
}

void solve_heuristically(const Task& task, Search<Plan>& search) {
  const Findings::Phase phase(search, "heuristic");
  Improver improver(task, search, 0);
  open_search(task, search, improver);
  improver.run(search.deadline(), 10);
}

void solve_exactly(const Task& task, Search<Plan>& search) {
  std::optional<Findings::Phase> phase(std::in_place, search, "heuristic");
  Hints hints;
  Improver improver(task, search, 0, &hints);
  open_search(task, search, improver);
  improver.run(search.deadline().share(0.1), 3);
  search.record_heuristic();
  phase.reset();
  if (search.done()) return;

  const int threads = search.context().threads;
  if (threads == 1) {
    improver.run(search.deadline().share(0.1), 6);
    prove(task, search, hints, search.deadline().share(0.55));
    const Findings::Phase last(search, "heuristic");
    return improver.run(search.deadline());
  }
  // Each improver holds routings of its own.
  constexpr int most_workers = 4;
  const int workers = std::min(threads, most_workers);
  parallel_for(workers, workers, [&](std::size_t item, std::size_t) {
    if (item == 1) return improver.run(search.deadline());
    if (item == 0) prove(task, search, hints, search.deadline());
    if (!search.done()) Improver(task, search, item + 1, &hints).run(search.deadline());
  });
}

}  // namespace survopt::capacity
