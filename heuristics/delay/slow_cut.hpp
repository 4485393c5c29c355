#pragma once

#include "survopt/heuristics/delay/island_graph.hpp"

namespace survopt::delay {

/// A cut between a demand's ends that three parts can cross only if one takes a *slow island*: one whose increase is
/// over the differential bound. That part leaves the other two a narrow window, and only islands of little increase.
/// Such cuts are common at nodes of two links.
struct SlowCut {
  /// For each arc, whether it is a slow island across the cut.
  std::vector<bool> crossed_by;
  /// The least increase of those islands.
  double increase = infinity;
};

/// The slow cut of the greatest increase, if there is any.
std::optional<SlowCut> find_slow_cut(const IslandGraph& graph);

}  // namespace survopt::delay
