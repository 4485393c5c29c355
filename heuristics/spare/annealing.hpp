#pragma once

#include "survopt/heuristics/spare/successive.hpp"

namespace survopt::spare {

/// Simulated annealing from the fewest-hop backups. A move reroutes one flow on randomly disturbed prices.
Routing anneal(const Task& task, std::uint64_t seed, const Deadline& deadline);

}  // namespace survopt::spare
