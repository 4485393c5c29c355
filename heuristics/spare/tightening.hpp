#pragma once

#include "survopt/heuristics/spare/successive.hpp"

namespace survopt::spare {

/// Takes a step of spare capacity away, and reroutes flows until all fit again; repeats that while it succeeds.
/// Overloads that last gain weight, which drives the search out of local minima. It is at its best where capacity comes
/// in steps that are not much smaller than the volumes: equal demands, or modules.
/// It ends after `patience` reroutings without a cheaper plan, or at a cost of `enough`.
Routing tighten(const Task& task, Backups start, std::size_t patience, double enough, Random& random,
                const Deadline& deadline);

}  // namespace survopt::spare
