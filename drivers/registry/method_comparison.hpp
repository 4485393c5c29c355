#pragma once

#include "survopt/drivers/registry/job.hpp"

namespace survopt {

/// One way to run one method.
struct ComparedRun {
  MethodInfo method;
  /// "LP", "cold", "warm" or empty.
  std::string variant;
  OptionMap options;
  std::optional<Result> result;
  /// Why there is no result.
  std::string skipped;
  /// A plan's distance from the best bound of all runs, or a bound's from the best plan.
  std::optional<double> gap;

  std::string label() const { return variant.empty() ? method.name : method.name + " (" + variant + ")"; }
};

/// Every method and LP relaxation of a problem that fits the options, within one time limit.
class MethodComparison {
 public:
  /// Throws InputError for options that no method takes. The registry must outlive it.
  MethodComparison(const Registry& registry, const std::string& problem, const OptionMap& options);

  /// The job that reads the instance for all runs.
  const Job& job() const { return job_; }
  /// `listeners` is asked once for each run, with its label.
  void run(const Instance& instance, const std::function<Listeners(const std::string&)>& listeners,
           const Stopwatch& watch, const StopRequest& stop = {});

  const std::vector<ComparedRun>& runs() const { return runs_; }
  std::string text() const;
  std::string json() const;

 private:
  void measure_gaps();
  /// Notes each claim that another run's plan refutes. A false bound voids the best bound and all gaps.
  void check_claims();

  const Registry& registry_;
  std::vector<ComparedRun> runs_;
  Job job_;
  double best_plan_ = infinity;
  double best_bound_ = -infinity;
  std::vector<std::string> notes_;
};

}  // namespace survopt
