#pragma once

#include "survopt/heuristics/design/draft.hpp"
#include "survopt/models/base/random.hpp"

namespace survopt::design {

/// Adds lightpaths where traffic presses hardest, and protection where a pair has no room for more, until the traffic
/// fits in every scenario. Returns false if the limits get in the way. Throws OutOfTime.
bool complete(Draft& draft, Random& random, const Deadline& deadline);

}  // namespace survopt::design
