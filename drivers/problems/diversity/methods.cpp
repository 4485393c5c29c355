#include "survopt/drivers/problems/diversity/methods.hpp"

#include "survopt/drivers/problems/diversity/route_planner.hpp"
#include "survopt/formulations/diversity/fractional_lp.hpp"
#include "survopt/formulations/diversity/ilp.hpp"
#include "survopt/formulations/diversity/island_ilp.hpp"
#include "survopt/formulations/diversity/reservation_ilp.hpp"
#include "survopt/heuristics/diversity/srdc_c.hpp"
#include "survopt/models/base/errors.hpp"

namespace survopt::diversity {
namespace {

using coded::Stage;

/// Branch and bound gives way to the ILP after this many flows.
constexpr std::size_t most_flows = 2000;

coded::RouteReplay route_replay(const Task& task) {
  return [&task](const Demand& demand, const Parts& parts) {
    return replay_route(task.network(), task.options(), demand, parts);
  };
}

template <class Work>
Stage planner_stage(std::string name, const Task& task, Work work) {
  return {std::move(name), [work, planner = RoutePlanner(task)](const Demand& demand, RouteSearch& search) mutable {
            work(planner, demand, search);
          }};
}

/// A baseline, with a bound that costs no more than it does.
template <class Work>
void solve_by_baseline(const Task& task, Search<Plan>& search, const std::string& otherwise, Work work) {
  const auto bounded = [&](RoutePlanner& planner, const Demand& demand, RouteSearch& alone) {
    planner.bound_by_flow(demand, alone);
    if (alone.settled()) return;
    work(planner, demand, alone);
    if (!alone.best()) alone.explain(otherwise);
  };
  coded::plan_demands(task.instance(), route_replay(task), {planner_stage("heuristic", task, bounded)}, search);
}

/// All that takes only a few flows.
Stage quick_stage(const Task& task) {
  return planner_stage("heuristic", task, [&task](RoutePlanner& planner, const Demand& demand, RouteSearch& search) {
    planner.relax_capacities(demand, search);
    if (!search.settled()) planner.branch(demand, 1, search);
    if (!search.settled() && task.has_bottlenecks(demand)) planner.avoid_bottlenecks(demand, search);
    if (!search.settled() && task.restricted()) planner.three_paths(demand, search);
    search.record_heuristic();
  });
}

}  // namespace

void solve_exactly(const Task& task, Search<Plan>& search) {
  const auto branch = [&](RoutePlanner& planner, const Demand& demand, RouteSearch& alone) {
    planner.branch(demand, most_flows, alone);
  };
  const auto solve_model = [&](const Demand& demand, RouteSearch& alone) {
    try {
      ReservationIlp merged(task.network(), demand);
      alone.solve(task.restricted() ? *make_ilp(task, demand) : merged);
    } catch (const TooLarge& error) {
      alone.explain(error.what());
    }
  };
  coded::plan_demands(task.instance(), route_replay(task),
                      {quick_stage(task), planner_stage("branch", task, branch), {"solve", solve_model}}, search);
}

void solve_with_islands(const Task& task, Search<Plan>& search) {
  const auto route = [&](RoutePlanner& planner, const Demand& demand, RouteSearch& alone) {
    if (task.has_bottlenecks(demand)) {
      planner.bound_by_flow(demand, alone);
      if (!alone.settled()) planner.avoid_bottlenecks(demand, alone);
    } else {
      planner.relax_capacities(demand, alone);
    }
    if (!alone.best() && !alone.settled()) alone.explain("no route of cheapest islands fits the capacities");
  };
  coded::plan_demands(task.instance(), route_replay(task), {planner_stage("heuristic", task, route)}, search);
}

void solve_with_bottlenecks(const Task& task, double alpha, Search<Plan>& search) {
  solve_by_baseline(task, search, "", [&](RoutePlanner&, const Demand& demand, RouteSearch& alone) {
    if (auto parts = route_with_bottlenecks(task.network(), demand, alpha, alone.deadline())) alone.offer(*parts);
  });
}

void solve_one_plus_one(const Task& task, Search<Plan>& search) {
  solve_by_baseline(task, search, "no two disjoint paths have room for its whole volume",
                    std::mem_fn(&RoutePlanner::one_plus_one));
}

void solve_three_paths(const Task& task, Search<Plan>& search) {
  solve_by_baseline(task, search, "no three disjoint paths join its ends", std::mem_fn(&RoutePlanner::three_paths));
}

void solve_ilp(const Task& task, Search<Plan>& search) {
  const Stage model{"solve", [&](const Demand& demand, RouteSearch& alone) { alone.solve(*make_ilp(task, demand)); }};
  coded::solve_models(task.instance(), route_replay(task), quick_stage(task), model, search);
}

void solve_fractionally(const Task& task, Search<Plan>& search) {
  const auto solve_lp = [&](const Demand& demand, RouteSearch& alone) {
    FractionalLp lp(task.network(), demand, true);
    alone.solve(lp);
  };
  coded::sum_relaxations(task.instance(), route_replay(task),
                         planner_stage("screen", task, std::mem_fn(&RoutePlanner::bound_by_flow)), {"lp", solve_lp},
                         search);
}

std::unique_ptr<Formulation<Parts>> make_ilp(const Task& task, const Demand& demand) {
  if (task.restricted()) return std::make_unique<IslandIlp>(task.network(), task.options(), demand);
  return std::make_unique<Ilp>(task.network(), demand);
}

}  // namespace survopt::diversity
