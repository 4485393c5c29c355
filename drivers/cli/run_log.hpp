#pragma once

#include <fstream>
#include <mutex>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"

namespace survopt::cli {

/// --json, --verbose and --solver-log.
std::vector<OptionSpec> run_output_options();

/// Where a command that runs jobs sends what they say: the console, and the file of --solver-log.
class RunLog {
 public:
  /// Throws InputError if the log cannot be written, or would overwrite another file of the command.
  explicit RunLog(const Call& call);

  Console& console() { return console_; }
  /// `prefix` goes before each phase.
  Listeners listeners(const std::string& prefix = "");
  /// Notes a log that is empty or incomplete.
  void close();

 private:
  void open();

  const Call& call_;
  Console console_;
  std::mutex mutex_;
  std::ofstream solver_log_;
  bool is_open_ = false;
  std::string last_prefix_;
};

}  // namespace survopt::cli
