#pragma once

/// A problem and its methods, without their task and plan types. To add a problem, derive from ProblemOf
/// (problem_of.hpp).

#include "survopt/drivers/registry/result.hpp"
#include "survopt/models/formats/load.hpp"

namespace survopt {

class Recovery;
class Value;

/// What a method is and which common options it honours.
struct MethodInfo {
  std::string name;
  std::string summary;
  /// Honours --solver and --seed.
  bool uses_solver = false;
  /// Honours --gap.
  bool proves = false;
  /// Honours --no-warm-start.
  bool warm_starts = false;
  /// Honours --relax.
  bool has_relaxation = false;
  /// Honours --seed.
  bool random = false;
  /// A bound without a plan is an answer, with the status `bound`.
  bool gives_bound = false;
  /// Its objective is not the problem's, so it is not compared with the other methods.
  bool own_objective = false;
  /// Whether `export` can write it; set by the registry.
  bool exports = false;
  /// A note to show with `export` and --relax, if they give another model than the one that the method solves.
  std::string model_note;
};

/// The usual traits of a method like `auto`, and of a method that solves one model.
MethodInfo exact_method(std::string name, std::string summary);
MethodInfo model_method(std::string name, std::string summary);

struct ProblemInfo {
  std::string name;
  std::string summary;
  /// Its own options, beside the common ones.
  std::vector<OptionSpec> options;
  /// With anything but `none`, it honours --demands.
  Traffic traffic = Traffic::pairs;
  /// Whether its methods have a model for each demand, so that `export` takes --demand.
  bool model_per_demand = false;
};

/// A model for `export`.
struct ExportedModel {
  milp::Model model;
  /// Whether rows that are added only on violation are left out.
  bool lazy = false;
  /// Whether columns that are added only by pricing are left out.
  bool priced = false;
  /// The demands that are left out because no plan serves them.
  std::size_t blocked = 0;
};

/// What a saved plan comes to. It has figures and tables only if it passes the replay.
struct PlanReview {
  Verdict verdict;
  std::vector<KeyFigure> key_figures;
  std::vector<ResultTable> tables;
};

/// A problem as the drivers see it. ProblemOf supplies all of this from a task type and a plan type.
/// `options` are checked, and hold the method as "method".
class Problem : public std::enable_shared_from_this<Problem> {
 public:
  explicit Problem(ProblemInfo info) : info_(std::move(info)) {}
  virtual ~Problem() = default;

  const ProblemInfo& info() const { return info_; }
  const std::vector<MethodInfo>& methods() const { return methods_; }
  /// Throws InputError if there is none of this name.
  const MethodInfo& method(const std::string& name) const;

  /// Throws InputError for options that are wrong whatever the instance.
  virtual void check_options(const OptionValues& /*options*/) const {}
  /// Fills in the status, the figures, the record and the plan.
  virtual void solve(const OptionValues& options, const Context& context, Result& result) const = 0;
  /// Replays the `plan` of a saved result. Throws InputError if it cannot be read as a plan.
  virtual Verdict verify(const Instance& instance, const OptionValues& options, const Value& plan) const = 0;
  virtual ExportedModel export_model(const Instance& instance, const OptionValues& options,
                                     std::optional<std::size_t> demand) const = 0;
  /// `verify`, and what the problem states of the plan. The instance and the problem must outlive the tables.
  virtual PlanReview review_plan(const Instance& instance, const OptionValues& options, const Value& plan) const {
    return {verify(instance, options, plan)};
  }
  /// How a saved plan answers failures, for `assess`; null if the problem does not say. Throws InputError for a plan
  /// that fails the replay, and OutOfTime. The instance must outlive the recovery.
  virtual std::shared_ptr<Recovery> saved_recovery(const Instance& /*instance*/, const OptionValues& /*options*/,
                                                   const Value& /*plan*/, const Deadline& /*deadline*/) const {
    return nullptr;
  }

 protected:
  /// Throws InputError if the name is taken.
  void add_method_info(MethodInfo method);
  /// Whether `add_method_info` does for this method what `let_honour_options` does.
  virtual bool honours_every_option(const MethodInfo& /*method*/) const { return false; }
  /// Gives the method every option that defines the problem, also those that list their methods.
  void let_honour_options(const std::string& method);
  /// Runs a method so that a time-out or a late failure costs nothing that was found before it.
  static void run_guarded(Findings& findings, const std::function<void()>& run);
  /// Throws InputError, with the plan's place, unless it has passed.
  static void require_passed(const Verdict& verdict, const Value& plan);
  static void fill(Result& result, const Findings& findings, const MethodInfo& method);

 private:
  ProblemInfo info_;
  std::vector<MethodInfo> methods_;
};

/// The --failures option, for the problems that have it.
OptionSpec failures_option();

}  // namespace survopt
