#pragma once

#include "survopt/models/formats/load.hpp"
#include "survopt/models/formats/readers/draft.hpp"

// From a draft to the model. Each applies the reading rules, and may add notes to the draft.
namespace survopt::formats {

/// Completes the list of nodes and judges their coordinates. Comes before `resolve_instance`.
void resolve_nodes(Draft& draft);
/// The nodes keep the order that they then have in the draft.
Instance resolve_instance(Draft& draft, const LoadOptions& options);

/// These two match the file's nodes to the network's by id, or by a label that only one node has.
std::vector<Demand> resolve_demand_file(Draft& draft, const Network& network);
/// A file without logical links gives its links.
std::vector<LogicalLink> resolve_logical_file(Draft& draft, const Network& network);

}  // namespace survopt::formats
