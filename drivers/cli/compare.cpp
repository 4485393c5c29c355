#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/run_log.hpp"
#include "survopt/drivers/registry/method_comparison.hpp"

namespace survopt::cli {
namespace {

int exit_code(const std::vector<ComparedRun>& entries) {
  const auto any = [&](Status status) {
    return std::ranges::any_of(entries, [&](const ComparedRun& entry) {
      return entry.result && !entry.method.own_objective && entry.result->status == status;
    });
  };
  if (any(Status::optimal) || any(Status::feasible)) return 0;
  return any(Status::infeasible) ? 3 : 4;
}

int run_compare(const Call& call) {
  MethodComparison comparison(call.registry, call.operands[0], call.job_options);
  check_target(call);
  {
    RunLog log(call);
    const auto listeners = [&](const std::string& label) { return log.listeners(label + ", "); };
    comparison.run(comparison.job().load(call.operands[1], log.listeners()), listeners, call.watch);
    log.close();
  }
  emit(call, [&] { return comparison.text(); }, [&] { return comparison.json(); });
  return exit_code(comparison.runs());
}

}  // namespace

void add_compare_command(std::vector<Command>& commands) {
  commands.push_back({"compare",
                      "Run every method and LP relaxation that fits, in one gap table",
                      {"PROBLEM", "INSTANCE"},
                      run_output_options(),
                      true,
                      run_compare});
}

}  // namespace survopt::cli
