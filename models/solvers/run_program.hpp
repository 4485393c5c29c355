#pragma once

#include <optional>
#include <string>
#include <vector>

namespace survopt::solvers {

/// Empty if the variable is not set.
std::string environment_value(const std::string& variable);

/// The absolute path of a program that is given by its path, or by a name on the PATH.
std::optional<std::string> find_program(const std::string& name);

struct ProgramRun {
  /// As in "exited with code 1".
  std::string ending;
  /// Standard output and standard error together.
  std::string output;
};

/// Runs a program in the folder, without a shell, and waits for it. For use inside a Worker, with which it dies.
ProgramRun run_program(const std::vector<std::string>& words, const std::string& folder);

/// The file's bytes; none if it is missing.
std::string read_whole(const std::string& path);

}  // namespace survopt::solvers
