#pragma once

#include "survopt/models/formats/names.hpp"
#include "survopt/models/formats/readable.hpp"
#include "survopt/models/network/failures.hpp"
#include "survopt/models/plans/verdict.hpp"

// What the figures and tables of several problems have in common.
namespace survopt {

/// The positions of the routes that carry their demands, or of those that do not.
template <class Route>
std::vector<std::size_t> route_positions(const std::vector<Route>& routes, bool served) {
  std::vector<std::size_t> positions;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    if (is_served(routes[index].status) == served) positions.push_back(index);
  }
  return positions;
}

/// The demands that a plan leaves out.
struct Blocking {
  struct Entry {
    NodeId from;
    NodeId to;
    double volume = 0;
    Status status = Status::infeasible;
    std::string reason;
  };
  std::vector<Entry> entries;
  /// Of all demands, served or not.
  double all_volume = 0;

  /// The part of all traffic that this volume is.
  double share(double volume) const { return all_volume > 0 ? volume / all_volume : 0; }
};

/// `volume_of` takes a route's position.
template <class Route, class Volume>
Blocking blocking_of(const std::vector<Route>& routes, Volume volume_of) {
  Blocking blocking;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    const Route& route = routes[index];
    blocking.all_volume += volume_of(index);
    if (!is_served(route.status))
      blocking.entries.push_back({route.from, route.to, volume_of(index), route.status, route.reason});
  }
  return blocking;
}

template <class Route>
Blocking blocking_of(const std::vector<Route>& routes) {
  return blocking_of(routes, [&](std::size_t index) { return routes[index].volume; });
}

/// The table `blocked`, with a row for each demand.
ResultTable blocked_table(const Network& network, Blocking blocking);
/// The table `blocked_causes`, with the cause that blocks the most traffic first.
ResultTable causes_table(const Network& network, const Blocking& blocking);
/// The share of the traffic that is dropped, and where to turn for a plan that carries it.
void add_blocking_figures(const Blocking& blocking, std::vector<KeyFigure>& figures);

/// The table `links` of a problem that has one figure for each link.
ResultTable link_loads_table(const Network& network, TableColumn column, std::vector<double> loads);

/// Says so if the instance's demands became fewer, `merged`, by `duplex_demands`.
void add_merging_figure(const Instance& instance, std::size_t merged, std::vector<KeyFigure>& figures);
/// Says which of the network's prices and installed capacities only `capacity` counts, if it has any.
void add_uncounted_figure(const Network& network, std::vector<KeyFigure>& figures);

/// "one link or one node".
std::string failures_wording(const FailureKinds& kinds, bool link_pairs = false);

/// The first figures of a plan that protects each demand or blocks it.
std::vector<KeyFigure> protected_demand_figures(std::size_t served, std::size_t blocked);
/// The figure `protection` of the problems that code their traffic.
KeyFigure coded_protection_figure();

}  // namespace survopt
