#pragma once

#include "survopt/formulations/blocks/multicommodity.hpp"
#include "survopt/heuristics/design/task.hpp"

// A task's routers and traffic in the terms of the multicommodity block.
namespace survopt::design {

/// An edge for each entry; a pair may appear more than once.
FlowGraph flow_graph(const Task& task, const std::vector<PairId>& pairs);

/// A load that a solver would take for none. The shipments leave it out, so rows on whole lightpaths must see to it.
inline bool is_unseen(const Load& load) { return load.amount < tolerance::flow; }

std::vector<Shipment> shipments_by_pair(const Task& task, ScenarioId scenario);
/// Fewer commodities that need the same capacities.
std::vector<Shipment> shipments_by_source(const Task& task, ScenarioId scenario);

}  // namespace survopt::design
