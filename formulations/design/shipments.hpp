#pragma once

#include "survopt/formulations/blocks/multicommodity.hpp"
#include "survopt/models/tasks/design/task.hpp"

// A task's routers and traffic in the terms of the multicommodity block.
namespace survopt::design {

/// An edge for each entry; a pair may appear more than once.
FlowGraph flow_graph(const Task& task, const std::vector<PairId>& pairs);

/// The load as the shipments state it. A solver errs either way on a sliver above a round figure, 0 included, so that
/// is left out, and rows on whole lightpaths must see to it.
double stated_amount(const Load& load);

std::vector<Shipment> shipments_by_pair(const Task& task, ScenarioId scenario);
/// Fewer commodities that need the same capacities.
std::vector<Shipment> shipments_by_source(const Task& task, ScenarioId scenario);

}  // namespace survopt::design
