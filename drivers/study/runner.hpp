#pragma once

#include "survopt/drivers/registry/registry.hpp"
#include "survopt/drivers/study/folder.hpp"

namespace survopt::study {

/// `seconds` are those of the whole process, with its reading and writing.
using OnFinish = std::function<void(const Run&, const Outcome&, double seconds)>;

/// Does each run in a forked process of its own, at most `jobs` at once, and stores its outcome in the folder. A crash
/// or an overrun is an outcome too. An interrupt ends the runs under way without one.
/// Throws InternalError if an outcome cannot be stored, or an instance is no longer what the key says.
void run_here(const Registry& registry, const Folder& folder, const std::vector<Run>& runs, std::size_t jobs,
              const OnFinish& on_finish);

}  // namespace survopt::study
