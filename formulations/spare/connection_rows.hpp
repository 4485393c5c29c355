#pragma once

#include "survopt/heuristics/spare/connections.hpp"
#include "survopt/models/milp/model.hpp"

namespace survopt::spare {

/// Adds the connections of these flows that the point violates, and returns whether there were any. `chosen(link)` is
/// the variable that says whether the flows may take the link.
template <class Chosen>
bool add_connection_rows(milp::Model& model, const milp::Point& point, const Task& task,
                         const std::vector<FlowId>& flows, const Chosen& chosen, Random& random) {
  std::vector<double> values;
  for (const LinkId link : task.network().links()) values.push_back(point[chosen(link)]);
  const std::vector<Connection> rows = find_connections(task, flows, values, random);
  for (const Connection& row : rows) {
    const auto term = [&](const std::pair<LinkId, double>& of) { return of.second * chosen(of.first); };
    model.add_row("connects", milp::sum(row.weights, term) >= row.need);
  }
  return !rows.empty();
}

}  // namespace survopt::spare
