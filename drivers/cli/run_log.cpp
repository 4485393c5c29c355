#include "survopt/drivers/cli/run_log.hpp"

#include <filesystem>
#include <utility>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::cli {

std::vector<OptionSpec> run_output_options() {
  return {json_option(),
          {.name = "verbose", .kind = OptionSpec::Kind::flag, .help = "show each phase and model on standard error"},
          {.name = "solver-log", .help = "write what the solver itself prints to this file"}};
}

RunLog::RunLog(const Call& call) : call_(call), console_(call.watch) {
  if (!call.options.has("solver-log")) return;
  check_target(call, "solver-log");
  const std::string file = call.options.text("solver-log");
  const auto place = [](const std::string& name) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(name));
  };
  if (file == "-") throw InputError("--solver-log takes a file; /dev/stderr shows the log on the terminal");
  if (call.options.has("json") && place(call.options.text("json")) == place(file))
    throw InputError("--solver-log and --json name the same file");
}

// Only once there is something to write, so that a command which fails on its input leaves an older log alone.
void RunLog::open() {
  if (!std::exchange(is_open_, true)) solver_log_.open(call_.options.text("solver-log"), std::ios::binary);
}

Listeners RunLog::listeners(const std::string& prefix) {
  Listeners listeners = console_.listeners(prefix);
  if (call_.options.has("verbose"))
    listeners.on_log = [this, prefix](const std::string& line) { console_.log(prefix + line); };
  if (!call_.options.has("solver-log")) return listeners;
  listeners.on_solver_output = [this, prefix](std::string_view text) {
    const std::scoped_lock lock(mutex_);
    open();
    if (std::exchange(last_prefix_, prefix) != prefix) solver_log_ << "\n== " << prefix << "solver output\n";
    solver_log_ << text << std::flush;
  };
  return listeners;
}

void RunLog::close() {
  if (!call_.options.has("solver-log")) return;
  const bool is_empty = !is_open_;
  open();
  solver_log_.close();
  const std::string file = printable(call_.options.text("solver-log"));
  if (!solver_log_) console_.note(file + " is incomplete, since it could not be written");
  if (is_empty) console_.note(file + " is empty, since no solver ran or printed anything");
}

}  // namespace survopt::cli
