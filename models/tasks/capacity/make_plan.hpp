#pragma once

/// Turns a routing of `capacity` into a plan that buys what the loads need. If a load is above a link's limit, the plan
/// is still made, and fails the replay.

#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// `paths` has a pair for each flow. A link takes its entry in `proposed`, if any, where that is enough and cheaper.
Plan make_plan(const Task& task, const std::vector<PathPair>& paths, const std::vector<Purchase>& proposed = {});
Plan make_plan(const Task& task, Splitting splitting, const std::vector<Purchase>& proposed = {});

/// The peak of each link under sound paths, one pair for each flow.
std::vector<Peak> peaks_of(const Task& task, const std::vector<PathPair>& paths);

/// The paths of a plan that has them, for each flow.
std::vector<PathPair> paths_of(const Task& task, const Plan& plan);
/// For each route of a split plan, its shares while nothing fails.
std::vector<std::vector<Splitting::Share>> nominal_shares(const Plan& plan);
/// What each link has under a plan, installed and added.
std::vector<double> capacities_of(const Task& task, const Plan& plan);

}  // namespace survopt::capacity
