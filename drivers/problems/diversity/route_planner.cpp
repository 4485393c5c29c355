#include "survopt/drivers/problems/diversity/route_planner.hpp"

#include "survopt/heuristics/diversity/reservation_search.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::diversity {
namespace {

/// Says why a cut with these links, the only ones with room for a part, cannot carry the demand.
std::string narrow_cut_reason(const Task& task, const Demand& demand, const std::vector<LinkId>& cut) {
  const Network& network = task.network();
  const std::string path = task.has_full_links(demand) ? "path with room for half its volume" : "path";
  if (cut.empty()) return "no " + path + " joins its ends";
  if (cut.size() == 1) return "every " + path + " crosses link " + quote(network[cut[0]].id);
  return "every " + path + " crosses link " + quote(network[cut[0]].id) + " or " + quote(network[cut[1]].id) +
         ", and not both have room for the whole volume";
}

}  // namespace

IslandRouter::Routing RoutePlanner::route(const Demand& demand, int room, RouteSearch& search) {
  try {
    return router_.route(demand, *task_->islands(demand, room), search.deadline());
  } catch (const OutOfTime&) {
    one_plus_one(demand, search);
    throw;
  }
}

/// Links that cost nothing may carry more parts than they need to, and a route that is too wide may survive with less.
void RoutePlanner::offer_fitted(const Demand& demand, const Parts& parts, RouteSearch& search) const {
  const Network& network = task_->network();
  if (search.offer(parts).passed()) return;
  Reservation reservation = reservation_of(network, parts);
  const Reservation room = room_for(network, demand);
  for (const LinkId link : network.links()) reservation[link] = std::min(reservation[link], room[link]);
  if (auto fitted = split_reservation(network, demand, reservation)) search.offer(std::move(*fitted));
}

void RoutePlanner::relax_capacities(const Demand& demand, RouteSearch& search) {
  const IslandRouter::Routing routing = route(demand, 1, search);
  if (routing.parts) {
    search.raise_bound(coded::length(task_->network(), *routing.parts));
    offer_fitted(demand, *routing.parts, search);
  } else if (routing.paths < 2) {
    search.prove_infeasible(narrow_cut_reason(*task_, demand, std::vector(routing.paths, routing.bridge)));
  } else if (routing.paths == 2) {
    search.prove_infeasible("two links separate its ends, and no splitter and merger can take a third part across");
  }
}

void RoutePlanner::bound_by_flow(const Demand& demand, RouteSearch& search) const {
  const BranchResult root = search_reservations(task_->network(), demand, {.flows = 1});
  if (root.bound == infinity) search.prove_infeasible(narrow_cut_reason(*task_, demand, root.narrow_cut));
  search.raise_bound(root.bound);
}

void RoutePlanner::branch(const Demand& demand, std::size_t flows, RouteSearch& search) const {
  const BranchResult found = search_reservations(task_->network(), demand,
                                                 {.flows = flows,
                                                  .deadline = search.deadline(),
                                                  .known_length = search.objective(),
                                                  .known_bound = search.bound(),
                                                  .step = search.cost_step(),
                                                  .gap = search.context().gap});
  if (found.bound == infinity) search.prove_infeasible(narrow_cut_reason(*task_, demand, found.narrow_cut));
  if (found.best) {
    if (auto parts = split_reservation(task_->network(), demand, *found.best)) search.offer(std::move(*parts));
  }
  search.raise_bound(found.bound);
}

void RoutePlanner::avoid_bottlenecks(const Demand& demand, RouteSearch& search) {
  if (const auto parts = route(demand, 2, search).parts) offer_fitted(demand, *parts, search);
}

void RoutePlanner::one_plus_one(const Demand& demand, RouteSearch& search) {
  const coded::Segment pair = paths_.find(demand.from, demand.to, 2, task_->islands(demand, 2)->link_costs());
  if (!pair.empty()) search.offer(coded::one_plus_one(pair));
}

void RoutePlanner::three_paths(const Demand& demand, RouteSearch& search) {
  Parts parts;
  for (Path& path : paths_.find(demand.from, demand.to, 3, task_->islands(demand, 1)->link_costs())) {
    parts.push_back({coded::Segment{std::move(path)}});
  }
  if (!parts.empty()) search.offer(std::move(parts));
}

}  // namespace survopt::diversity
