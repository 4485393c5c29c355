#include "survopt/models/graph/path_failures.hpp"

namespace survopt {

std::vector<FailureId> failures_hitting(const Failures& failures, NodeId from, NodeId to, const Path& path) {
  std::vector<FailureId> hitting;
  hitting.reserve(path.size());
  for (const LinkId link : path) {
    for (const FailureId failure : failures.cutting(link)) {
      if (failures[failure].node != from && failures[failure].node != to) hitting.push_back(failure);
    }
  }
  std::ranges::sort(hitting);
  hitting.erase(std::unique(hitting.begin(), hitting.end()), hitting.end());
  return hitting;
}

}  // namespace survopt
