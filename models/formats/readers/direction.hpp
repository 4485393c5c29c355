#pragma once

#include "survopt/models/formats/readers/draft.hpp"

// Which of a file's links are one and the same, and whether they are duplex.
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

/// Drops self-loops and repeats, and makes duplex links of twins. `direction` is as in LoadOptions.
void apply_link_rules(Draft& draft, std::string_view direction);

}  // namespace survopt::formats
