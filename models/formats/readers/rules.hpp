#pragma once

#include "survopt/models/formats/load.hpp"
#include "survopt/models/formats/readers/draft.hpp"

// The reading rules for other tools' formats. Each rule that applies leaves a note in the draft.
namespace survopt::formats {

/// Drops the links that `unwanted` picks, also from their SRLGs. Returns how many.
std::size_t drop_links(Draft& draft, const std::function<bool(const LinkEntry&)>& unwanted);
/// Drops the demands from a node to itself.
void apply_demand_rules(Draft& draft);
/// All the rules for an instance.
void apply_reading_rules(Draft& draft, const LoadOptions& options);

}  // namespace survopt::formats
