#pragma once

#include "survopt/drivers/study/comparison.hpp"
#include "survopt/drivers/study/study_file.hpp"

namespace survopt::study {

struct ConductOptions {
  /// The most runs at once. Without it: one here, and on Slurm as many as it allows.
  std::optional<std::size_t> jobs;
  bool slurm = false;
  /// The most tasks in Slurm's array, each of which counts against a site's limit on submitted jobs.
  std::optional<std::size_t> max_tasks;
  /// Whether runs in which something went wrong are done again.
  bool retry_failed = false;
  std::function<void(const std::string&)> on_note = [](const std::string&) {};
  std::function<void(const std::string&)> on_progress = [](const std::string&) {};
};

/// Whether a run with this stored outcome needs no doing.
bool is_finished(const std::optional<Outcome>& outcome, bool retry_failed);

/// Does the runs that the folder lacks, keeps its results.csv up to date, and returns all that are finished: after an
/// interrupt, fewer than the study has. Throws InternalError if the disk is full; nothing finished is then lost.
Comparison conduct(const Registry& registry, const StudyFile& file, const Folder& folder,
                   const ConductOptions& options = {});

/// The work of one Slurm task: those runs of the folder's manifest that have these keys.
void conduct_task(const Registry& registry, const Folder& folder, const std::vector<std::string>& keys);

}  // namespace survopt::study
