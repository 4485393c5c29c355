#pragma once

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

/// A problem, a method and options that are known to fit together. The way to solve from a program:
///
///     const Job job(Registry::standard(), "spare", {{"failures", "links,nodes"}});
///     const Result result = job.run(job.load("network.yaml"));
class Job {
 public:
  /// Throws InputError for an option that is unknown, malformed, or that the problem or method would not honour.
  Job(const Registry& registry, const std::string& problem, const OptionMap& options = {});

  const Problem& problem() const { return *problem_; }
  const MethodInfo& method() const { return problem_->method(options_.text("method")); }
  /// The options that the method honours, with their defaults.
  const OptionValues& options() const { return options_; }

  /// Reads the instance under --cost, --demands and --logical. `run` takes an instance as it is.
  Instance load(const std::string& path, const Listeners& listeners = {}, const StopRequest& stop = {}) const;
  /// `watch` counts what has been spent of the time limit before the call. `stop` ends it with the best plan so far.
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
LoadOptions load_options(const OptionValues& options);

/// The common options and the problem's own, each with the methods that honour it.
std::vector<OptionSpec> options_of(const Problem& problem);

}  // namespace survopt
