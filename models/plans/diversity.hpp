#pragma once

/// The options and replay of `diversity`, which finds the cheapest coded route for each demand. Its plan is described
/// in coded_route.hpp.

#include "survopt/models/plans/coded_route.hpp"

namespace survopt::diversity {

using coded::Parts;
using coded::Plan;

struct Options {
  /// For each node, whether an island may start there, and whether one may end there. Empty for all nodes.
  std::vector<bool> splitters;
  std::vector<bool> mergers;

  bool splits(NodeId node) const { return splitters.empty() || splitters[node]; }
  bool merges(NodeId node) const { return mergers.empty() || mergers[node]; }
};

/// The replay of a coded route, and a check that each island runs from a splitter to a merger.
Verdict replay_route(const Network& network, const Options& options, const Demand& demand, const Parts& parts);

/// Replays every route. Also checks that no demand is called infeasible for which 1+1 plainly works.
Verdict replay(const Instance& instance, const Options& options, const Plan& plan);

}  // namespace survopt::diversity
