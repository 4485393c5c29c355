#include "survopt/drivers/problems/delay/route_planner.hpp"

#include "survopt/models/graph/lengths.hpp"

namespace survopt::delay {

RoutePlanner::RoutePlanner(const Task& task, const Demand& demand, RouteSearch& search)
    : search_(search),
      graph_(task, demand, IslandGraph::Arcs::usable, search.deadline()),
      parts_(graph_, offering(graph_)) {
  if (parts_.least_length() == infinity)
    search.prove_infeasible("the links and islands that meet the bounds hold no three disjoint parts");
  search.raise_bound(parts_.least_length());
}

OfferPaths RoutePlanner::offering(const IslandGraph& graph) {
  return [this, &graph](const ArcPaths& paths) {
    search_.offer(graph.parts_of(paths));
    return cap();
  };
}

double RoutePlanner::cap() const {
  const double best = search_.objective();
  if (best == infinity) return infinity;
  return search_.settled() ? -1 : std::min(search_.cutoff(), best * (1 - 0.999 * search_.context().gap));
}

bool RoutePlanner::explore(double length, PartSearch::Stems stems, std::size_t most_steps, const Deadline& deadline) {
  // The margin keeps rounding from hiding a route of just this length, and lifts the bound to the next step.
  length = std::min(length, parts_.greatest_length());
  const double limit = length + 0.05 * search_.cost_step() + tolerance_of::rounding * length;
  if (!parts_.explore(std::min(limit, cap()), stems, most_steps, deadline)) return false;
  if (!search_.best() && length == parts_.greatest_length()) {
    search_.prove_infeasible("a search of all routes found none within the bounds and the capacities");
  } else if (!search_.settled()) {
    search_.raise_bound(std::min(limit, cap()));
  }
  return true;
}

void RoutePlanner::deepen(std::size_t most_steps, const Deadline& deadline) { run_rounds(most_steps, 0, deadline); }

void RoutePlanner::deepen_further(std::size_t steps, const Deadline& deadline) {
  if (search_.settled()) return;
  parts_.prepare_for_long_search();
  run_rounds(steps, 2 * steps, deadline);
}

void RoutePlanner::run_rounds(std::size_t steps, std::size_t steps_to_finish, const Deadline& deadline) {
  const std::size_t last_start = parts_.steps() + steps;
  // Rounds should about double in work: then the earlier ones cost little, and the last does not overshoot by much.
  double stride = (search_.bound() > 0 ? search_.bound() : typical_size(link_costs(graph_.network()))) / 50;
  std::size_t last_work = 0;
  // A bound above that of the flow comes from an earlier round, which is not worth repeating.
  const bool goes_on = exceeds(search_.bound(), parts_.least_length() + search_.cost_step());
  for (double length = search_.bound() + (goes_on ? stride : 0); !search_.settled() && parts_.steps() < last_start;) {
    const std::size_t before = parts_.steps();
    if (!explore(length, PartSearch::Stems::in_batches, last_start + steps_to_finish - before, deadline)) return;
    const std::size_t work = parts_.steps() - before;
    if (2 * work < 3 * last_work) stride *= 2;
    if (work > 4 * last_work && last_work > 0) stride /= 2;
    last_work = std::max<std::size_t>(work, 1);
    length = std::max(search_.bound(), length + stride);
  }
}

void RoutePlanner::dive(std::size_t most_steps) {
  for (const double factor : {1.15, 1.4, 2.0, 4.0}) {
    if (search_.done() || search_.objective() <= factor * search_.bound()) return;
    explore(factor * search_.bound(), PartSearch::Stems::one_by_one, most_steps / 4, search_.deadline());
  }
}

void RoutePlanner::recombine(const IslandGraph& graph, Metric metric, std::size_t most_paths) {
  if (!search_.settled()) recombine_paths(graph, metric, most_paths, cap(), search_.deadline(), offering(graph));
}

}  // namespace survopt::delay
