#include "survopt/drivers/problems/delay/methods.hpp"

#include "survopt/drivers/problems/delay/route_planner.hpp"
#include "survopt/formulations/delay/ilp.hpp"
#include "survopt/formulations/delay/node_ilp.hpp"
#include "survopt/heuristics/delay/twins.hpp"

namespace survopt::delay {
namespace {

using coded::Stage;

/// The search's first try at a demand settles nearly all, and is short so that a hard one holds up no others.
constexpr std::size_t first_steps = 500'000;
constexpr std::size_t second_steps = 4'000'000;
constexpr std::size_t third_steps = 16'000'000;
/// Small enough to be multiplied and added to.
constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max() / 8;
/// Beside the search, the heuristics stop at this many disjoint paths.
constexpr std::size_t few_paths = 10;
/// A solver gets nowhere on a larger island graph.
constexpr std::size_t most_arcs_to_solve = 10'000;

coded::RouteReplay route_replay(const Task& task) {
  return [&task](const Demand& demand, const Parts& parts) {
    return replay_route(task.network(), task.options(), demand, parts);
  };
}

/// A stage that works on each demand that is not plainly infeasible.
Stage planner_stage(std::string name, const Task& task, std::function<void(RoutePlanner&, RouteSearch&)> work) {
  return {std::move(name), [&task, work = std::move(work)](const Demand& demand, RouteSearch& search) {
            if (std::optional<std::string> obstacle = find_obstacle(task, demand)) {
              search.prove_infeasible(std::move(*obstacle));
              return;
            }
            RoutePlanner planner(task, demand, search);
            if (!search.settled()) work(planner, search);
          }};
}

void search_briefly(RoutePlanner& planner, RouteSearch& search) {
  planner.deepen(first_steps, search.deadline());
  for (const Metric metric : {Metric::cost, Metric::slowed_delay})
    planner.recombine(planner.graph(), metric, few_paths);
  if (!search.best()) planner.dive(first_steps);
  search.record_heuristic();
}

void search_longer(RoutePlanner& planner, RouteSearch& search) {
  planner.deepen_further(second_steps, search.deadline());
  planner.dive(second_steps);
}

void solve_model(Formulation<Parts>& ilp, RouteSearch& search, const Deadline& deadline) {
  search.solve(ilp, deadline);
  if (search.status() == Status::infeasible) search.explain("the solver proved that no route meets the bounds");
}

/// The ILP is the better at proving that no route meets the QoS bound or the capacities. Its LP hardly sees the
/// differential bound.
bool may_gain_by_ilp(const IslandGraph& graph) {
  return graph.arcs().size() <= most_arcs_to_solve &&
         (graph.options().max_delay < infinity || graph.can_run_out_of_room());
}

/// A try that runs out of time starts again from the last stage's bound, so this one saves what it proves on the way.
void search_further(RoutePlanner& planner, RouteSearch& search) {
  if (!may_gain_by_ilp(planner.graph())) planner.deepen_further(third_steps, search.deadline());
}

/// Under a differential bound the search has another try first, and gets back what the solver does not prove soon.
void solve_and_search(RoutePlanner& planner, RouteSearch& search) {
  if (may_gain_by_ilp(planner.graph())) {
    const bool has_weak_lp = planner.graph().options().max_differential < infinity;
    if (has_weak_lp) planner.deepen_further(2 * third_steps, search.deadline().share(0.5));
    if (search.settled()) return;
    const double share = !has_weak_lp ? 0.7 : search.best() ? 0.1 : 0.3;
    NodeIlp ilp(planner.graph());
    solve_model(ilp, search, search.deadline().share(share));
  }
  planner.deepen_further(unlimited, search.deadline());
}

}  // namespace

void solve_exactly(const Task& task, Search<Plan>& search) {
  coded::plan_demands(task.instance(), route_replay(task),
                      {planner_stage("heuristic", task, search_briefly), planner_stage("search", task, search_longer),
                       planner_stage("search", task, search_further), planner_stage("solve", task, solve_and_search)},
                      search, find_twins(task, search.context().threads, search.deadline()));
}

void solve_by_recombining(const Task& task, Metric metric, Search<Plan>& search) {
  const auto recombine = [&](RoutePlanner& planner, RouteSearch& alone) {
    planner.recombine({task, planner.graph().demand(), IslandGraph::Arcs::all, alone.deadline()}, metric, unlimited);
  };
  coded::plan_demands(task.instance(), route_replay(task), {planner_stage("heuristic", task, recombine)}, search);
}

void solve_ilp(const Task& task, Search<Plan>& search) {
  const auto find_start = [&](RoutePlanner& planner, RouteSearch& alone) {
    // The LP may miss that a demand is infeasible, and would then count it in the bound.
    if (search.context().relax) {
      planner.deepen(first_steps, alone.deadline());
      if (!alone.best()) planner.recombine(planner.graph(), Metric::slowed_delay, few_paths);
      if (!alone.best()) planner.deepen_further(second_steps, alone.deadline());
      return;
    }
    if (!search.context().warm_start) return;
    const IslandGraph whole(task, planner.graph().demand(), IslandGraph::Arcs::all, alone.deadline());
    for (const Metric metric : {Metric::cost, Metric::slowed_delay}) {
      planner.recombine(whole, metric, unlimited);
      planner.recombine(planner.graph(), metric, few_paths);
    }
  };
  const auto solve = [&](const Demand& demand, RouteSearch& alone) {
    solve_model(*make_ilp(task, demand, alone.deadline()), alone, alone.deadline());
  };
  coded::solve_models(task.instance(), route_replay(task), planner_stage("heuristic", task, find_start),
                      {"solve", solve}, search);
}

std::unique_ptr<Formulation<Parts>> make_ilp(const Task& task, const Demand& demand, const Deadline& deadline) {
  return std::make_unique<Ilp>(IslandGraph(task, demand, IslandGraph::Arcs::all, deadline));
}

}  // namespace survopt::delay
