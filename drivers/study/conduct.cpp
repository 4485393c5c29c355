#include "survopt/drivers/study/conduct.hpp"

#include <fmt/format.h>

#include <set>

#include "survopt/drivers/study/forecast.hpp"
#include "survopt/drivers/study/results_csv.hpp"
#include "survopt/drivers/study/runner.hpp"
#include "survopt/drivers/study/slurm.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::study {
namespace {

/// One command's work on a folder that it has locked.
class Conductor {
 public:
  Conductor(const Study& study, const Folder& folder, const ConductOptions& options)
      : study_(study), folder_(folder), options_(options) {
    std::set<std::string> keys;
    std::map<std::string, std::size_t> finished_by;
    for (const Run& run : study.runs) {
      // Two files with the same content share their runs.
      if (!keys.insert(run.key).second) continue;
      forecast_.expect(run);
      const std::optional<Outcome> outcome = folder.outcome(run);
      if (is_finished(outcome, options.retry_failed)) {
        forecast_.finish(run, *outcome);
        ++finished_by[outcome->version];
      } else {
        folder.forget(run);
        pending_.push_back(run);
      }
    }
    options.on_note(
        fmt::format("{} to do, {} finished before", count_of(pending_.size(), "run"), keys.size() - pending_.size()));
    for (const auto& [other, runs] : finished_by) {
      if (other == version()) continue;
      options.on_note(fmt::format("keeping {} of version {}; use a new folder to measure version {} alone",
                                  count_of(runs, "run"), quote(other), version()));
    }
    write_table();
  }

  void work_here(const Registry& registry) {
    const std::size_t jobs = options_.jobs.value_or(1);
    options_.on_progress(forecast_.line(jobs));
    run_here(registry, folder_, pending_, jobs, [&](const Run& run, const Outcome& outcome, double seconds) {
      forecast_.add_overhead(seconds - outcome.seconds);
      count(run, outcome);
      options_.on_progress(forecast_.line(jobs));
    });
  }

  void work_on(const SlurmArray& array) {
    if (pending_.empty()) return;
    array.submit(pending_, options_.max_tasks.value_or(most_slurm_tasks), options_.jobs, options_.on_note);
    array.wait([&](std::size_t running, const std::string& reason) {
      std::erase_if(pending_, [&](const Run& run) {
        const std::optional<Outcome> outcome = folder_.outcome(run);
        if (outcome) count(run, *outcome);
        return outcome.has_value();
      });
      const bool stalled = running == 0 && !reason.empty();
      options_.on_progress(forecast_.line(running) + (stalled ? "; waiting in Slurm's queue: " + reason : ""));
    });
    if (!pending_.empty() && !interrupted()) {
      options_.on_note(fmt::format("the job array ended without {}; see {}", count_of(pending_.size(), "run"),
                                   folder_.path("slurm/tasks.log")));
    }
  }

  Comparison write_table() {
    const Stopwatch watch;
    Comparison comparison = compare_finished(study_, folder_);
    write_file(folder_.path("results.csv"), results_csv(comparison));
    // Rewriting the table takes a fiftieth of the time at most.
    next_table_ = Deadline::after(50 * watch.seconds());
    return comparison;
  }

 private:
  void count(const Run& run, const Outcome& outcome) {
    forecast_.finish(run, outcome);
    if (outcome.faulty) options_.on_note(run.label() + ": " + outcome.reason);
    if (next_table_.passed()) write_table();
  }

  const Study& study_;
  const Folder& folder_;
  const ConductOptions& options_;
  std::vector<Run> pending_;
  Forecast forecast_;
  Deadline next_table_;
};

std::string still_queued(const SlurmArray& array) {
  return fmt::format("the job array goes on: the same command gathers it, and `{}` ends it", array.cancel_command());
}

}  // namespace

bool is_finished(const std::optional<Outcome>& outcome, bool retry_failed) {
  return outcome && !outcome->killed && !(retry_failed && outcome->faulty);
}

Comparison conduct(const Registry& registry, const StudyFile& file, const Folder& folder,
                   const ConductOptions& options) {
  folder.create();
  const FolderLock lock(folder, [&] {
    options.on_note("another command is using this folder; going on when it ends");
    options.on_progress("waiting for the other command");
  });
  if (!lock.is_held())
    options.on_note("this file system has no locks; start no second command on the folder while this one runs");
  const SlurmArray array(folder);
  if (array.outstanding()) {
    options.on_note("waiting for the job array of an earlier command, " + array.name());
    array.wait([&](std::size_t running, const std::string&) {
      options.on_progress("waiting for Slurm, with " + count_of(running, "task") + " running");
    });
    if (interrupted()) throw OutOfTime("interrupted; " + still_queued(array));
  }
  folder.remove_drafts();
  folder.write_study(file.study);
  for (const auto& [name, text] : file.generated) write_file(folder.path(name), text);

  Conductor conductor(file.study, folder, options);
  try {
    if (options.slurm) {
      conductor.work_on(array);
    } else {
      conductor.work_here(registry);
    }
  } catch (const InternalError& error) {
    throw InternalError(fmt::format("{}; the same command goes on from here", error.what()));
  }
  if (array.outstanding()) {
    options.on_note(still_queued(array));
  } else {
    folder.remove_drafts();
  }
  return conductor.write_table();
}

void conduct_task(const Registry& registry, const Folder& folder, const std::vector<std::string>& keys) {
  const Study study = folder.read_study();
  if (study.version != version())
    throw InputError(fmt::format("the study is for version {}, and this is {}", quote(study.version), version()));
  std::vector<Run> runs;
  for (const std::string& key : keys) {
    const auto run = std::ranges::find(study.runs, key, &Run::key);
    if (run == study.runs.end()) throw InputError("the study has no run " + quote(key));
    // Slurm may start a task again, as after a node's failure.
    if (is_finished(folder.outcome(*run), false)) continue;
    folder.forget(*run);
    runs.push_back(*run);
  }
  run_here(registry, folder, runs, 1, [](const Run&, const Outcome&, double) {});
}

}  // namespace survopt::study
