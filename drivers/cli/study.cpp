#include <fmt/format.h>

#include <csignal>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/drivers/study/analysis.hpp"
#include "survopt/drivers/study/axes.hpp"
#include "survopt/drivers/study/conduct.hpp"
#include "survopt/drivers/study/forecast.hpp"
#include "survopt/drivers/study/stored.hpp"
#include "survopt/drivers/study/tables.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt::cli {
namespace {

std::string list_study_runs(const Call& call, const study::Study& planned) {
  Table table({"instance", "problem", "method", "options", "state"});
  std::size_t to_do = 0;
  double seconds = 0;
  for (const study::Run& run : planned.runs) {
    const bool finished =
        call.options.has("out") &&
        study::is_finished(study::Folder(call.options.text("out")).outcome(run), call.options.has("retry-failed"));
    OptionMap options = run.options;
    std::erase_if(options, [&](const auto& option) {
      const std::string& name = option.first;
      return name == "method" || !(run.job_options.contains(name) || run.steering.contains(name));
    });
    if (options["threads"] == "1") options.erase("threads");
    table.add({run.instance, run.problem, run.option("method"), study::describe_options(options),
               finished ? "finished" : "to do"});
    to_do += finished ? 0 : 1;
    seconds += finished ? 0 : run.time_limit();
  }
  return table.text(planned.runs.size()) + fmt::format("\n{}, {} to do, with time limits of {} in all\n",
                                                       count_of(planned.runs.size(), "run"), to_do,
                                                       study::describe_duration(seconds));
}

int study_exit_code(const study::Study& planned, const study::Comparison& found) {
  if (found.rows.size() < planned.runs.size()) return interrupted() ? 4 : 1;
  const bool faulty = std::ranges::any_of(found.rows, [](const study::Row& row) { return row.outcome.faulty; });
  return faulty || !found.contradictions.empty() ? 1 : 0;
}

int run_study_task(const Call& call) {
  if (call.options.given().size() > 1) throw InputError("--task takes a study's folder, and no other option");
  study::conduct_task(call.registry, study::Folder(call.operands[0]), split(call.options.text("task"), ','));
  return interrupted() ? 4 : 0;
}

int run_study(const Call& call) {
  // A limit on file sizes is then an error like a full disk, not a crash to be recorded against a run.
  std::signal(SIGXFSZ, SIG_IGN);
  if (call.options.has("task")) return run_study_task(call);
  if (!call.options.has("out") && !call.options.has("dry-run"))
    throw InputError("--out is required: the folder for the results");
  if (call.options.has("max-tasks") && !call.options.has("slurm")) throw InputError("--max-tasks needs --slurm");
  check_target(call);
  std::optional<Console> console(call.watch);
  study::ConductOptions options{.slurm = call.options.has("slurm"),
                                .retry_failed = call.options.has("retry-failed"),
                                .on_note = [&](const std::string& note) { console->note(note); },
                                .on_progress = [&](const std::string& line) { console->show(line); }};
  if (call.options.has("jobs")) options.jobs = call.options.integer("jobs");
  if (call.options.has("max-tasks")) options.max_tasks = call.options.integer("max-tasks");
  console->show("checking the study");
  const study::StudyFile file =
      study::read_study_file(call.registry, call.operands[0], options.on_note, call.options.find("time-limit"));
  if (call.options.has("dry-run")) {
    console.reset();
    emit(call, [&] { return list_study_runs(call, file.study); }, [&] { return study::manifest_json(file.study); });
    return 0;
  }

  const std::string out = call.options.text("out");
  const study::Comparison found = study::conduct(call.registry, file, study::Folder(out), options);
  if (interrupted()) console->note("interrupted; the same command goes on from here");
  for (const study::Contradiction& contradiction : found.contradictions)
    console->note("CONTRADICTION: " + contradiction.message);
  console->note(fmt::format("the rows are in {}; `survopt report {} -o report.html` draws them",
                            (std::filesystem::path(out) / "results.csv").string(), out));
  console.reset();
  emit(
      call, [&] { return study::analysis_text(file.study, found); },
      [&] { return study::analysis_json(file.study, found); });
  return study_exit_code(file.study, found);
}

}  // namespace

void add_study_command(std::vector<Command>& commands) {
  constexpr auto flag = OptionSpec::Kind::flag;
  commands.push_back(
      {"study",
       "Run the methods of a YAML study on its instances, or resume it, and analyse the gaps",
       {"STUDY"},
       {{.name = "out", .help = "the folder for the results; runs that it holds are not repeated"},
        {.name = "jobs",
         .kind = OptionSpec::Kind::integer,
         .help = "the most runs at once (default: 1, and no limit with --slurm)",
         .least = 1,
         .most = 1000},
        {.name = "time-limit",
         .kind = OptionSpec::Kind::number,
         .help = "wall seconds for each run, in place of the study's time_limit",
         .positive = true},
        {.name = "dry-run", .kind = flag, .help = "check the study and list its runs"},
        {.name = "slurm", .kind = flag, .help = "submit the runs as a Slurm job array, and wait for it"},
        {.name = "max-tasks",
         .kind = OptionSpec::Kind::integer,
         .help = "with --slurm: the most tasks in the array, which then share the runs (default: 1000)",
         .least = 1,
         .most = study::most_runs},
        {.name = "retry-failed", .kind = flag, .help = "do the runs that failed again"},
        {.name = "task", .help = "for Slurm's tasks: do the runs with these keys; STUDY is then the folder"},
        json_option()},
       false,
       run_study});
}

}  // namespace survopt::cli
