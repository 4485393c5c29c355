#pragma once

#include "survopt/heuristics/coding/prices.hpp"

namespace survopt::coding {

/// Answers an inquiry with few toll searches, heaviest group first. Any tolls give a bound on any group, and the groups
/// of a destination contest much the same links, so the tolls that one search ends with rule out many others.
///
/// The pool must keep shape bounds. Returns the groups that the search gave up on.
std::vector<Members> sift(Pool& pool, Inquiry& inquiry, const Deadline& deadline);

}  // namespace survopt::coding
