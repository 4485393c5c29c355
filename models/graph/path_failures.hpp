#pragma once

#include "survopt/models/network/failures.hpp"

namespace survopt {

/// The failures that cut a path, those of its two ends aside, in order.
std::vector<FailureId> failures_hitting(const Failures& failures, NodeId from, NodeId to, const Path& path);

}  // namespace survopt
