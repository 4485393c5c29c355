#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace survopt::study {

/// The text as one word of a shell script.
std::string shell_word(std::string_view text);

/// What one of Slurm's programs has answered.
struct SlurmReply {
  static constexpr int not_found = 127;
  int code = 0;
  std::string text;

  std::string in_one_line() const;
  /// Whether the program failed in a way that leaves open what the controller did.
  bool is_lost() const;
  /// The first word after these words; empty if they are not there.
  std::string word_after(std::string_view words) const;
};

SlurmReply call_sbatch(std::vector<std::string> arguments);
/// The cluster or clusters that sbatch submits to; empty if Slurm does not say.
std::string target_cluster();

/// The argument that makes squeue or scancel ask this cluster; none for the local one, which needs no database.
std::vector<std::string> cluster_arguments(const std::string& cluster);
/// The user's SQUEUE_ variables are left out, since they would hide jobs.
SlurmReply call_squeue(std::vector<std::string> arguments);

}  // namespace survopt::study
