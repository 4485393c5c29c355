#pragma once

#include "survopt/heuristics/spare/successive.hpp"

namespace survopt::spare {

/// Simulated annealing whose move lowers one link's spare capacity, takes out the backups that no longer fit and some
/// that compete with them, and routes those again. Flows of unlike sizes can so change places, which they cannot one
/// at a time. `hottest` is the first temperature, as a volume. It ends after `moves`, or at a cost of `enough`; where
/// time is short it cools faster.
Routing rebuild(const Task& task, Backups start, std::size_t moves, double hottest, double enough, Random& random,
                const Deadline& deadline);

}  // namespace survopt::spare
