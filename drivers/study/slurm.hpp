#pragma once

#include "survopt/drivers/study/folder.hpp"

namespace survopt::study {

/// Slurm's default for the most tasks in an array is just above this. Further runs share tasks.
inline constexpr std::size_t most_slurm_tasks = 1000;

/// The batch script. Each task calls `program study FOLDER --task KEYS`, which stores outcomes as a local run would.
std::string slurm_script(const std::string& program, const Folder& folder, const std::vector<Run>& runs,
                         std::size_t max_tasks = most_slurm_tasks);

/// The job array of a folder. It outlives the command that submitted it, and a later command finds it by its name.
class SlurmArray {
 public:
  explicit SlurmArray(const Folder& folder);

  /// Whether an array was submitted and nobody has seen it end.
  bool outstanding() const;
  const std::string& name() const { return name_; }
  std::string cancel_command() const;

  /// `jobs` is the most tasks that may run at once. Throws InputError if Slurm is missing or refuses the job.
  void submit(const std::vector<Run>& runs, std::size_t max_tasks, std::optional<std::size_t> jobs,
              const std::function<void(const std::string&)>& on_note) const;
  /// Returns when the array has left the queue, or on an interrupt. After each look at the queue, `on_look` hears
  /// how many tasks are running, and why the others wait.
  void wait(const std::function<void(std::size_t running, const std::string& reason)>& on_look) const;

 private:
  /// What the marker file holds.
  struct Submission {
    /// Empty if unknown.
    std::string cluster;
    /// False while it is open whether Slurm has the array.
    bool confirmed = true;
  };
  Submission read_marker() const;
  void write_marker(const Submission& submission) const;

  const Folder& folder_;
  std::string name_;
  std::string marker_;
};

}  // namespace survopt::study
