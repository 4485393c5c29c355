#pragma once

/// Solving from a program, as `survopt solve` does. Start here.
///
///     const Job job(Registry::standard(), "spare", {{"failures", "links,nodes"}, {"time-limit", "10"}});
///     const Result result = job.run(job.load("network.yaml"));
///     std::cout << result.summary();

#include "survopt/drivers/registry/registry.hpp"

namespace survopt {

/// Who hears of a run while it lasts. Each may be empty, and may be called from any thread. No lock is held
/// meanwhile, so a listener may take its time, stop the job, or run another.
struct Listeners {
  std::function<void(const Progress&)> on_progress;
  std::function<void(const std::string&)> on_note;
  /// A line as each phase starts and ends, and for each model.
  std::function<void(const std::string&)> on_log;
  /// What the solver itself prints, in pieces.
  std::function<void(std::string_view)> on_solver_output;
};

/// A problem, a method and options that are known to fit together. It shares ownership of its problem and its solver,
/// so it may outlive the registry. A run does not change the job, so it can be run again, also on several threads at
/// once.
class Job {
 public:
  /// Throws InputError for an option that is unknown, malformed, or that the problem or method would not honour.
  Job(const Registry& registry, const std::string& problem, const OptionMap& options = {});

  const Problem& problem() const { return *problem_; }
  const MethodInfo& method() const { return problem_->method(options_.text("method")); }
  /// The options that the method honours, with their defaults.
  const OptionValues& options() const { return options_; }

  /// Reads the instance under the options for reading, such as --cost and --demands. `run` does not apply these
  /// options. Throws InputError for a bad file, and OutOfTime if the time limit or `stop` comes first.
  Instance load(const std::string& path, const Listeners& listeners = {}, const StopRequest& stop = {}) const;
  /// Solves, and returns the best plan so far if the time limit or `stop` ends the work. The limit counts from the
  /// start of `watch`, so pass an older watch to include the time of loading. Throws InputError for an instance that
  /// the problem cannot take. Finding no plan is no error: see `Result::status`.
  Result run(Instance instance, const Listeners& listeners = {}, const Stopwatch& watch = {},
             const StopRequest& stop = {}) const;

 private:
  std::shared_ptr<const Problem> problem_;
  OptionValues options_;
  std::shared_ptr<const solvers::Adapter> solver_;
};

/// The options of every problem, and those among them that say how a file is read.
std::vector<OptionSpec> common_options();
std::vector<OptionSpec> reading_options();
/// `options` must include the `reading_options`. Throws InputError for an empty file name.
LoadOptions load_options(const OptionValues& options);

/// The common options and the problem's own, each with the methods that honour it.
std::vector<OptionSpec> options_of(const Problem& problem);

}  // namespace survopt
