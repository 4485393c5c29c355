#pragma once

#include "survopt/drivers/registry/job.hpp"
#include "survopt/drivers/study/study.hpp"

namespace survopt::study {

struct StudyFile {
  Study study;
  /// The text of each generated instance, by its path in the study's folder.
  std::map<std::string, std::string> generated;
};

/// Checks every option of every run and reads every instance; writes nothing. Runs that come out alike are merged.
/// Throws InputError with the file, the line and the cause. `on_note` hears each remark once.
/// A `time_limit` replaces that of every run.
StudyFile read_study_file(const Registry& registry, const std::string& path,
                          const std::function<void(const std::string&)>& on_note,
                          const std::optional<std::string>& time_limit = std::nullopt);

}  // namespace survopt::study
