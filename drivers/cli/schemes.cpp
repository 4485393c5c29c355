#include "survopt/drivers/assess/schemes.hpp"

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/run_log.hpp"

namespace survopt::cli {
namespace {

int run_schemes(const Call& call) {
  OptionMap options = call.options.given();
  for (const OptionSpec& own : run_output_options()) options.erase(own.name);
  const SchemesJob job(call.registry, options);
  check_target(call);
  const SchemeComparison comparison = [&] {
    RunLog log(call);
    SchemeComparison found = job.run(job.load(call.operands[0], log.listeners()), log.listeners(), call.watch);
    log.close();
    if (interrupted()) log.console().note("interrupted; this is the best so far");
    return found;
  }();
  emit(call, [&] { return comparison.summary(); }, [&] { return comparison.json(); });
  return comparison.exit_code();
}

}  // namespace

void add_schemes_command(std::vector<Command>& commands, const Registry& registry) {
  // A program's own registry need not have the problems that it compares.
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(registry.problems(), [&](const auto& problem) { return problem->info().name == name; });
  };
  if (!has("capacity") || !has("diversity") || !has("coding")) return;
  std::vector<OptionSpec> options = schemes_options(registry);
  // Completion offers these. SchemesJob checks the value.
  for (OptionSpec& spec : options) {
    if (spec.name != "method") continue;
    for (const MethodInfo& method : registry.find("capacity")->methods()) spec.choices.push_back(method.name);
  }
  std::ranges::move(run_output_options(), std::back_inserter(options));
  commands.push_back({"schemes",
                      "Price every kind of protection on one network, side by side",
                      {"INSTANCE"},
                      std::move(options),
                      false,
                      run_schemes});
}

}  // namespace survopt::cli
