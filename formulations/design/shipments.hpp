#pragma once

#include "survopt/formulations/blocks/multicommodity.hpp"
#include "survopt/models/tasks/design/task.hpp"

// A task's routers and traffic in the terms of the multicommodity block.
namespace survopt::design {

/// An edge for each entry; a pair may appear more than once.
FlowGraph flow_graph(const Task& task, const std::vector<PairId>& pairs);

/// The amounts are those `without_sliver`.
std::vector<Shipment> shipments_by_pair(const Task& task, ScenarioId scenario);
/// Fewer commodities that need the same capacities.
std::vector<Shipment> shipments_by_source(const Task& task, ScenarioId scenario);

}  // namespace survopt::design
