#pragma once

/// Helpers for a problem's `write_plan` and `read_plan`. Nodes and links are written by their text ids. Reading an
/// unknown id throws InputError, which suggests a similar one.

#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/value.hpp"
#include "survopt/models/network/network.hpp"
#include "survopt/models/plans/verdict.hpp"

namespace survopt {

/// Writes a list of their ids.
void write_links(const Network& network, const std::vector<LinkId>& links, JsonWriter& json);

NodeId read_node(const Network& network, const Value& id);
LinkId read_link(const Network& network, const Value& id);
/// Reads a list of ids. Whether they form a path is for the replay to check.
std::vector<LinkId> read_links(const Network& network, const Value& ids);
/// Any status but `bound`.
Status read_route_status(const Value& status);

}  // namespace survopt
