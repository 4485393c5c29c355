#pragma once

// Optima by enumeration, judged by the replays alone. Each is infinite where there is no plan.

#include "survopt/models/plans/delay.hpp"
#include "survopt/models/plans/diversity.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::test {

/// The cheapest plan over all combinations of backups.
double cheapest_backups(const spare::Task& task);

/// The least length for the first demand, of volume 2, over all parts with any islands that the options allow.
double enumerated_optimum(const Instance& instance, const diversity::Options& options);

double path_delay(const Network& network, const Path& path);
/// The island graph's island by its definition: least cost, then least total delay, then the fastest faster path.
std::vector<coded::Segment> defined_island(const Network& network, NodeId from, NodeId to);
/// A part's delay before any failure, and with its worst island slowed.
std::pair<double, double> part_delays(const Network& network, const coded::Part& part);
/// The same as `enumerated_optimum` over the island graph.
double enumerated_delay_optimum(const Instance& instance, const delay::Options& options, bool with_replay = true);

}  // namespace survopt::test
