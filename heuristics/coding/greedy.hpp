#pragma once

#include "survopt/heuristics/coding/pool.hpp"

// In a greedy selection a group carries the least volume that one of its demands has left, and the rest of the others
// stays in the pool.
namespace survopt::coding {

/// The paper's policy: groups of full size, largest effective gain first, where that gain is the share of the cost
/// saved times the volume carried. A pair with a third demand beside it counts as a triple. With equal volumes, each
/// choice of the demands that do not fill a group is tried, as long as there is time.
Selection select_by_effective_gain(const Pool& pool, const Deadline& deadline);

/// A narrow shortlist tries two partners for each demand. A wide one tries four, and more for what is left over.
enum class Breadth : std::uint8_t { narrow, wide };

/// Routes the groups of neighbouring sources quickly, adds them to the pool, and takes the largest savings first.
Selection select_heuristically(Pool& pool, Breadth breadth, const Deadline& deadline);

}  // namespace survopt::coding
