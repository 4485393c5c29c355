#pragma once

#include <string>
#include <vector>

namespace survopt {
class Registry;
}

namespace survopt::report {

struct Report {
  /// One HTML page that loads nothing else.
  std::string html;
  /// What the page flags: a plan that fails the replay, or runs that contradict each other.
  std::vector<std::string> warnings;
};

/// The report on any file that `solve`, `assess` or `schemes` wrote with --json. A plan is replayed and assessed on the
/// instance that the file holds. Throws InputError.
Report on_result(const Registry& registry, const std::string& file);
/// The report on a study's folder. Throws InputError.
Report on_study(const std::string& folder);

}  // namespace survopt::report
