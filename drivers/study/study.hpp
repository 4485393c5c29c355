#pragma once

#include "survopt/drivers/registry/options.hpp"

namespace survopt::study {

/// One method on one instance under one choice of options.
struct Run {
  /// A digest of the instance's content and the options, the same in every release. It names the run's files.
  std::string key;

  /// The instance's name in tables: its path as the study file leads to it, or its generator's options.
  std::string instance;
  /// The generator's options, with its kind as "generate"; empty for a file.
  OptionMap generator;
  /// Absolute, or within the study's folder for a generated instance.
  std::string path;
  /// A digest of the instance as it was read.
  std::string content;

  std::string problem;
  /// What the Job is given, with absolute paths.
  OptionMap job_options;
  /// All that holds for the run, defaults and "memory-limit" included, with paths as they were written.
  OptionMap options;
  /// The options away from their defaults that change the problem. Runs that differ in them are not compared.
  OptionMap setting;
  /// Those that only steer the method, apart from the seed.
  OptionMap steering;
  /// What the solver says of itself and its version; empty for a method that uses none.
  std::string solver_description;
  /// See MethodInfo.
  bool own_objective = false;

  /// Empty for an option that does not hold for this run.
  std::string option(const std::string& name) const;
  bool relaxed() const { return options.contains("relax"); }
  double time_limit() const;
  /// In MiB; infinite if there is none.
  double memory_limit() const;
  /// The seconds after which a run that does not keep its time limit is killed.
  double patience() const { return 2 * time_limit() + 10; }
  /// As in "spare on a.yaml, ilp (LP), failures=links,nodes".
  std::string label() const;
};

/// A study file, checked and multiplied out.
struct Study {
  std::string name;
  std::string description;
  /// Of the program that read the study file. Each outcome has its own.
  std::string version;
  std::vector<Run> runs;
};

/// How a run ended: the figures of its result, without the plan.
struct Outcome {
  /// A result's status; "failed" for a crash or an overrun; "refused" for a model past a method's size limit.
  std::string status;
  std::optional<double> objective;
  std::optional<double> bound;
  std::size_t blocked = 0;
  std::size_t undecided = 0;
  double seconds = 0;
  bool start_used = false;
  /// "heuristic_cost", "lp_bound", "columns", "integers", "rows", "nonzeros" and the method's own, where known.
  std::map<std::string, double> figures;
  /// Why there is no plan, or what went wrong on the way to one.
  std::string reason;
  /// Whether anything went wrong, even if a plan was saved.
  bool faulty = false;
  /// Whether something outside the study ended the run, which therefore says nothing about the method.
  bool killed = false;
  /// The peak of its largest process, in MiB.
  std::optional<double> memory;
  /// Of the program that did the run; empty until the outcome is stored.
  std::string version;

  bool has_result() const { return status != "failed" && status != "refused"; }
  /// Whether it proved what it was asked for.
  bool solved() const { return status == "optimal" || status == "infeasible" || status == "bound"; }
  std::optional<double> gap() const;
  std::optional<double> figure(const std::string& name) const;
};

/// As in "failures=links,nodes module-size=4".
std::string describe_options(const OptionMap& options);
/// As in "ilp (LP, glpk)" or "ssr (sync=link)".
std::string describe_variant(const std::string& method, bool relaxed, const OptionMap& steering);
/// As in "ring nodes=12 seed=3".
std::string describe_generator(OptionMap generator);

/// Sixteen hexadecimal digits that are the same on every machine and in every release.
std::string digest(std::string_view text);

}  // namespace survopt::study
