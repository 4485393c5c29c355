#include <fmt/format.h>

#include <filesystem>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/milp/writers.hpp"

namespace survopt::cli {
namespace {

int run_export(const Call& call) {
  const Job job(call.registry, call.operands[0], call.job_options);
  const ProblemInfo& problem = job.problem().info();
  refuse_steering(call, job.problem(), "export", {});
  if (!job.method().exports) {
    std::vector<std::string> names;
    for (const MethodInfo& method : job.problem().methods()) {
      if (method.exports) names.push_back(method.name);
    }
    throw InputError(fmt::format("the method {} is not one model; {} can export --method {}", job.method().name,
                                 problem.name, join(names)));
  }
  if (call.options.has("demand") && !problem.model_per_demand)
    throw InputError(problem.name + " has one model for all demands, so --demand does not apply");
  const std::string output = call.options.text("output");
  const std::string extension = lower_case(std::filesystem::path(output).extension().string());
  if (extension != ".mps" && extension != ".lp")
    throw InputError(printable(output) + ": the name must end in .mps or .lp");
  check_target(call, "output");

  Console console(call.watch);
  const Instance instance = job.load(call.operands[1], console.listeners());
  std::optional<std::size_t> demand;
  if (problem.model_per_demand) {
    const std::size_t demands = instance.demands().size();
    if (!call.options.has("demand") && demands != 1)
      throw InputError(problem.name + " has a model for each demand; choose one with --demand N, from 0");
    demand = call.options.has("demand") ? call.options.integer("demand") : 0;
    if (*demand >= demands)
      throw InputError(
          fmt::format("--demand {}: the instance has {}, counted from 0", *demand, count_of(demands, "demand")));
  }
  ExportedModel exported = job.problem().export_model(instance, job.options(), demand);
  if (job.options().has("relax")) exported.model = exported.model.relaxation();
  write_file(output, extension == ".lp" ? milp::write_lp(exported.model) : milp::write_mps(exported.model));
  if (!job.method().model_note.empty()) console.note(job.method().model_note);
  if (exported.blocked > 0)
    console.note("the model leaves out " + count_of(exported.blocked, "blocked demand") + "; `solve` says why");
  if (exported.priced)
    console.note("columns that are added only by pricing are left out, so the file's optimum may be too high");
  if (exported.lazy)
    console.note("rows that are added only on violation are left out, so the file's optimum is a lower bound");
  const milp::ModelSize size = exported.model.size();
  write_file("-", fmt::format("wrote {}: {} columns ({} integer), {} rows, {} nonzeros\n", printable(output),
                              size.columns, size.integers, size.rows, size.nonzeros));
  return 0;
}

}  // namespace

void add_export_command(std::vector<Command>& commands) {
  commands.push_back({"export",
                      "Write a method's model as an MPS or LP file",
                      {"PROBLEM", "INSTANCE"},
                      {{.name = "output", .help = "the file to write: FILE.mps or FILE.lp"},
                       {.name = "demand",
                        .kind = OptionSpec::Kind::integer,
                        .help = "which demand's model, from 0, where each has its own"}},
                      true,
                      run_export});
}

}  // namespace survopt::cli
