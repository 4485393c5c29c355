#pragma once

#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/network/network.hpp"
#include "survopt/models/plans/verdict.hpp"

// What the tables of several problems have in common.
namespace survopt {

/// The nodes that a sound path passes, as in "a > b > c". Missing for an empty path.
TableCell path_cell(const Network& network, NodeId from, const Path& path);

/// The positions of the routes that carry their demands, or of those that do not.
template <class Route>
std::vector<std::size_t> route_positions(const std::vector<Route>& routes, bool served) {
  std::vector<std::size_t> positions;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    if (is_served(routes[index].status) == served) positions.push_back(index);
  }
  return positions;
}

/// The table `blocked`. `volume_of` takes a route's position.
template <class Route, class Volume>
ResultTable blocked_routes_table(const Network& network, const std::vector<Route>& routes, Volume volume_of) {
  const std::vector<std::size_t> blocked = route_positions(routes, /*served=*/false);
  const auto make_row = [&network, &routes, blocked, volume_of](std::size_t index) {
    const Route& route = routes[blocked[index]];
    return TableRow{network[route.from].id, network[route.to].id, volume_of(blocked[index]), to_string(route.status),
                    route.reason};
  };
  return {.name = "blocked",
          .columns = {{"from", "from"},
                      {"to", "to"},
                      {"volume", "volume", CellKind::number},
                      {"status", "status"},
                      {"reason", "reason"}},
          .size = blocked.size(),
          .make_row = make_row,
          .terminal_folds = {fold_ends("blocked demand", network.directed())}};
}

}  // namespace survopt
