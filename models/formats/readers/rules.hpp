#pragma once

#include "survopt/models/formats/load.hpp"
#include "survopt/models/formats/readers/draft.hpp"

// The reading rules for other tools' formats. Each rule that applies leaves a note in the draft.
namespace survopt::formats {

/// Two links that run opposite ways between the same nodes, by position; `first` is the earlier.
struct Twins {
  std::size_t first;
  std::size_t second;
};

/// As many pairs as there are. Among parallel links, like is paired with like.
std::vector<Twins> find_twins(const std::vector<LinkEntry>& links);
/// Leaves the first link of each pair, with the worse figures of the two. Returns how many pairs differed.
std::size_t join_twins(std::vector<LinkEntry>& links, const std::vector<Twins>& twins);

/// Drops self-loops and makes duplex links of twins.
void apply_link_rules(Draft& draft);
/// Drops the demands from a node to itself.
void apply_demand_rules(Draft& draft);
/// All the rules for an instance.
void apply_reading_rules(Draft& draft, const LoadOptions& options);

}  // namespace survopt::formats
