#pragma once

#include "survopt/heuristics/diversity/parts.hpp"
#include "survopt/models/base/deadline.hpp"
#include "survopt/models/graph/disjoint_paths.hpp"
#include "survopt/models/tasks/diversity/island_costs.hpp"
#include "survopt/models/tasks/diversity/task.hpp"

namespace survopt::diversity {

/// SRDC-I: the three cheapest disjoint paths in the graph of links and islands. That graph is never built. Two disjoint
/// paths never gain from an island, so only the search for the third looks at them, and only near the way it takes.
/// Buffers are kept between demands.
class IslandRouter {
 public:
  explicit IslandRouter(const Task& task);

  struct Routing {
    /// Nothing if there is no route. The parts may not fit the capacities.
    std::optional<Parts> parts;
    /// How many disjoint paths of links and islands were found.
    int paths = 0;
    /// If there is only one: a link that every path crosses.
    LinkId bridge;
  };

  /// The cheapest route over the links that the table has. Throws OutOfTime.
  Routing route(const Demand& demand, const IslandCosts& islands, const Deadline& deadline);

 private:
  void offer_islands(NodeId splitter, const Demand& demand, const IslandCosts& islands);
  std::optional<Parts> take_parts(const Demand& demand, const std::vector<double>& costs);

  const Task* task_;
  const Network* network_;
  ShortestPaths to_target_;
  DisjointPaths pairs_;
  IslandCosts::Scratch scratch_;
  /// Its leaps are the islands.
  LinkFlow flow_;
};

}  // namespace survopt::diversity
