#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/drivers/cli/run_log.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_writer.hpp"

namespace survopt::cli {
namespace {

int run_solve(const Call& call) {
  const Job job(call.registry, call.operands[0], call.job_options);
  check_target(call);
  const Extent extent = call.options.has("full") ? Extent::full : Extent::screen;
  if (extent == Extent::full && call.options.find("json") == "-")
    throw InputError("--full does not apply with --json -, which takes the summary's place");
  if (call.options.has("solver-log") && !job.method().uses_solver)
    throw InputError("--solver-log does not apply to the method " + job.method().name + ", which uses no solver");
  // Freeing a plan of millions of paths would add a second after the time is shown, so the process ends with it.
  static Result& result = *new Result;
  result = [&] {
    RunLog log(call);
    Console& console = log.console();
    Result found = job.run(job.load(call.operands[1], log.listeners()), log.listeners(), call.watch);
    log.close();
    if (interrupted()) console.note("interrupted; this is the best so far");
    // Under --json - there is no summary to say these.
    if (call.options.find("json") == "-" && !found.reason.empty()) console.note(found.reason);
    if (call.options.find("json") == "-" && found.blocked > 0)
      console.note(count_of(found.blocked, "demand") + " blocked; the routes say why");
    return found;
  }();
  const auto write_json = [&](const TextSink& sink) {
    JsonWriter json(sink);
    result.write_json(json, &call.watch);
    sink(json.take());
  };
  emit_streaming(call, [&] { return result.summary(&call.watch, extent); }, write_json);
  return result.exit_code();
}

}  // namespace

void add_solve_command(std::vector<Command>& commands) {
  std::vector<OptionSpec> options = run_output_options();
  options.push_back({.name = "full",
                     .kind = OptionSpec::Kind::flag,
                     .help = "show every table and row, not only what fits a screen"});
  commands.push_back(
      {"solve", "Find one plan, with a readable summary", {"PROBLEM", "INSTANCE"}, options, true, run_solve});
}

}  // namespace survopt::cli
