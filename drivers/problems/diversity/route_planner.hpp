#pragma once

#include "survopt/drivers/pipeline/per_demand.hpp"
#include "survopt/heuristics/diversity/island_router.hpp"

namespace survopt::diversity {

using coded::RouteSearch;

/// The combinatorial steps for one demand, each of which tells the search what it finds. For one thread.
class RoutePlanner {
 public:
  explicit RoutePlanner(const Task& task) : task_(&task), router_(task), paths_(task.network()) {}

  /// Routes as if every link that takes a part took any number. That settles the demand unless the route does not fit,
  /// and is a bound in any case.
  void relax_capacities(const Demand& demand, RouteSearch& search);
  /// The bound of one min-cost flow, or the cut that proves the demand infeasible.
  void bound_by_flow(const Demand& demand, RouteSearch& search) const;
  /// Branch and bound on at most this many flows. Where splitters or mergers are limited, its routes may be rejected,
  /// but its bound holds.
  void branch(const Demand& demand, std::size_t flows, RouteSearch& search) const;

  /// SRDC-I on the links with room for two parts.
  void avoid_bottlenecks(const Demand& demand, RouteSearch& search);
  void one_plus_one(const Demand& demand, RouteSearch& search);
  void three_paths(const Demand& demand, RouteSearch& search);

 private:
  IslandRouter::Routing route(const Demand& demand, int room, RouteSearch& search);
  void offer_fitted(const Demand& demand, const Parts& parts, RouteSearch& search) const;

  const Task* task_;
  IslandRouter router_;
  DisjointPaths paths_;
};

}  // namespace survopt::diversity
