#pragma once

#include <filesystem>
#include <functional>

#include "survopt/drivers/study/study.hpp"

namespace survopt::study {

/// A study's folder. Every file appears whole or not at all, and a run is finished once its record is there.
///
///     manifest.json        the study, multiplied out
///     instances/*.yaml     generated instances
///     results/KEY.json     a run's result, as `solve --json` writes it
///     runs/KEY.json        a run's record
///     results.csv          made from the manifest and the records
///     slurm/               the script and the logs of a job array
class Folder {
 public:
  explicit Folder(const std::string& path);

  /// The absolute path of a file in the folder. An absolute `name` stays as it is.
  std::string path(const std::string& name = "") const;
  static std::string result_file(const Run& run) { return "results/" + run.key + ".json"; }

  /// Makes the folder. Throws InputError if it cannot, or if a study there would overwrite someone else's files.
  void create() const;
  /// Removes what commands that were killed while writing have left.
  void remove_drafts() const;

  /// Throws InputError if the folder holds no study, or one of a later format.
  Study read_study() const;
  void write_study(const Study& study) const;

  /// Nothing if the run has no record, or one that is damaged.
  std::optional<Outcome> outcome(const Run& run) const;
  /// `result` is empty for a run that has none. Throws InternalError if the disk is full.
  void store(const Run& run, const Outcome& outcome, const std::string& result) const;
  /// Makes the run one that has not been started.
  void forget(const Run& run) const;

 private:
  std::string record_path(const Run& run) const { return path("runs/" + run.key + ".json"); }

  std::filesystem::path root_;
};

/// Keeps other commands out of a folder. The system lifts it when the process ends, however it ends.
class FolderLock {
 public:
  /// Waits for the command that holds it, calling `on_wait` first. Throws OutOfTime if interrupted meanwhile.
  FolderLock(const Folder& folder, const std::function<void()>& on_wait);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  /// False on a file system without locks, as clusters often have.
  bool is_held() const { return is_held_; }

 private:
  int file_;
  bool is_held_ = true;
};

}  // namespace survopt::study
