#pragma once

#include "survopt/drivers/pipeline/per_demand.hpp"
#include "survopt/heuristics/delay/part_search.hpp"

namespace survopt::delay {

using coded::RouteSearch;

/// The combinatorial steps for one demand, each of which tells the search what it finds.
class RoutePlanner {
 public:
  /// Proves the bound of three disjoint paths on the usable arcs, or that there are none. Throws OutOfTime.
  RoutePlanner(const Task& task, const Demand& demand, RouteSearch& search);
  RoutePlanner(const RoutePlanner&) = delete;
  RoutePlanner& operator=(const RoutePlanner&) = delete;

  const IslandGraph& graph() const { return graph_; }

  /// Searches all routes up to a length that rises from the bound, so the first round that finds one finds the best.
  void deepen(std::size_t most_steps, const Deadline& deadline);
  /// The same for a demand that has proved hard. A round that is cut off is lost, so the last may take twice as many
  /// steps again.
  void deepen_further(std::size_t steps, const Deadline& deadline);
  /// Looks for any route well above the bound, where deepening would take too long to get.
  void dive(std::size_t most_steps);
  void recombine(const IslandGraph& graph, Metric metric, std::size_t most_paths);

 private:
  /// The greatest length that is still worth finding.
  double cap() const;
  /// Searches all routes up to this length; returns whether it got through.
  bool explore(double length, PartSearch::Stems stems, std::size_t most_steps, const Deadline& deadline);
  void run_rounds(std::size_t steps, std::size_t steps_to_finish, const Deadline& deadline);
  OfferPaths offering(const IslandGraph& graph);

  RouteSearch& search_;
  IslandGraph graph_;
  PartSearch parts_;
};

}  // namespace survopt::delay
