#pragma once

/// The base class of a problem. Derive from it, override the protected functions, and add methods; the method called
/// `auto` is the default. docs/examples/problem is a whole example. A known problem takes new methods too:
///
///     ProblemOf<spare::Task, spare::Plan>& problem = registry.problem<spare::Task, spare::Plan>();
///     problem.add_formulation(model_method("mine", "my first model"),
///                             [](const spare::Task& task) { return std::make_unique<MyModel>(task); });

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/drivers/registry/problem.hpp"
#include "survopt/models/base/errors.hpp"

namespace survopt {

/// A problem whose methods start from a `Task` (the instance, prepared under the options) and find a `Plan`. Add all
/// methods before a job runs. Jobs may run at the same time, so the const functions and the methods must be safe to
/// call from several threads.
template <class Task, class Plan>
class ProblemOf : public Problem {
 public:
  using Problem::Problem;

  /// Offers plans and bounds to the search.
  using Run = std::function<void(const Task&, const OptionValues&, Search<Plan>&)>;
  /// The builder of the method's model, for one demand where the problem has a model for each.
  using Export = std::function<std::unique_ptr<ModelBuilder>(const Task&, std::optional<std::size_t> demand)>;
  using MakeFormulation = std::function<std::unique_ptr<Formulation<Plan>>(const Task&)>;
  /// For a formulation that needs the run's solver or deadline. An export passes the default context.
  using MakeFormulationFor = std::function<std::unique_ptr<Formulation<Plan>>(const Task&, const Context&)>;

  /// With a `builder`, `export` can write the method's model. Throws InputError if the name is taken.
  void add_method(MethodInfo method, Run run, Export builder = {}) {
    method.exports = static_cast<bool>(builder);
    methods_.emplace(method.name, Entry{std::move(run), std::move(builder)});
    add_method_info(std::move(method));
  }

  /// A method that solves one model from the problem's heuristic plan. It gets --relax, --no-warm-start, --solver,
  /// `export`, `compare` and studies with no more code. Its task is prepared under all options of the problem.
  void add_formulation(MethodInfo method, const MakeFormulationFor& make) {
    const auto run = [this, make](const Task& task, const OptionValues&, Search<Plan>& search) {
      const std::unique_ptr<Formulation<Plan>> formulation = make(task, search.context());
      if (search.context().warm_start && !search.context().relax) {
        warm_start(task, search);
        search.record_heuristic();
      }
      if (search.status() != Status::infeasible) search.solve(*formulation);
    };
    const std::string name = method.name;
    add_method(std::move(method), run, [make](const Task& task, std::optional<std::size_t>) { return make(task, {}); });
    let_honour_options(name);
  }
  void add_formulation(MethodInfo method, const MakeFormulation& make) {
    add_formulation(std::move(method), [make](const Task& task, const Context&) { return make(task); });
  }
  /// The same for a Formulation that is constructed from the task alone. The task outlives it.
  template <class Builder>
  void add_formulation(std::string name, std::string summary) {
    add_formulation(model_method(std::move(name), std::move(summary)),
                    [](const Task& task) { return std::make_unique<Builder>(task); });
  }

  void solve(const OptionValues& options, const Context& context, Result& result) const final {
    const Stopwatch watch;
    const auto task = std::make_shared<const Task>(prepare(*result.instance, options, context));
    Search<Plan> search(
        context, [&](const Plan& plan) { return replay_until(*task, plan, search.replay_deadline()); },
        cost_step(*task));
    search.update_record([&](Record& record) { record.add_seconds("prepare", watch.seconds()); });
    run_guarded(search, [&] {
      if (const std::string& note = method(result.method).model_note; context.relax && !note.empty())
        search.remark(note);
      const std::optional<std::string> reason = obstacle(*task, search.deadline());
      if (!reason) {
        methods_.at(result.method).run(*task, options, search);
      } else if (method(result.method).uses_solver) {
        search.prove_infeasible(*reason);
      } else {
        search.explain(*reason);  // a heuristic says `unknown`
      }
    });
    // A method may throw after a proof that only the problem can judge.
    run_guarded(search, [&] { conclude(*task, search); });
    if (const auto verdict = search.verdict(); verdict && !verdict->caveat.empty()) search.remark(verdict->caveat);
    fill(result, search, method(result.method));
    const std::shared_ptr<const Plan> plan = search.best();
    if (!plan) return;
    result.plan = plan;
    // The task refers to the instance, and this problem may be gone before the result is.
    const auto keep = std::tuple(weak_from_this().lock(), result.instance);
    result.write_plan = [this, keep, task, plan](JsonWriter& json) { write_plan(*task, *plan, json); };
    result.summarize_plan = [this, keep, task, plan] { return summarize(*task, *plan); };
    result.make_key_figures = [this, keep, task, plan] { return plan_figures(*task, *plan); };
    result.make_tables = [this, keep, task, plan] {
      return keeping_alive(std::tuple(keep, task, plan), plan_tables(*task, *plan));
    };
  }

  Verdict verify(const Instance& instance, const OptionValues& options, const Value& plan) const final {
    const Task task = prepare(instance, options, {});
    return replay(task, read_plan(task, plan));
  }

  PlanReview review_plan(const Instance& instance, const OptionValues& options, const Value& json) const final {
    const auto task = std::make_shared<const Task>(prepare(instance, options, {}));
    const auto plan = std::make_shared<const Plan>(read_plan(*task, json));
    const Verdict verdict = replay(*task, *plan);
    if (!verdict.passed()) return {verdict};
    return {verdict, plan_figures(*task, *plan), keeping_alive(std::tuple(task, plan), plan_tables(*task, *plan))};
  }

  std::shared_ptr<Recovery> saved_recovery(const Instance& instance, const OptionValues& options, const Value& json,
                                           const Deadline& deadline) const final {
    const Task task = prepare(instance, options, {.deadline = deadline});
    const Plan plan = read_plan_until(task, json, deadline);
    require_passed(replay_until(task, plan, deadline), json);
    return plan_recovery(task, plan);
  }

  ExportedModel export_model(const Instance& instance, const OptionValues& options,
                             std::optional<std::size_t> demand) const final {
    const Task task = prepare(instance, options, {});
    const std::unique_ptr<ModelBuilder> builder = methods_.at(options.text("method")).builder(task, demand);
    ExportedModel exported{
        .lazy = builder->is_lazy(), .priced = builder->generates_columns(), .blocked = count_blocked(task)};
    builder->build(exported.model);
    return exported;
  }

 protected:
  /// May throw InputError for an instance that the problem cannot take, and OutOfTime. The instance outlives the task.
  virtual Task prepare(const Instance& instance, const OptionValues& options, const Context& context) const = 0;
  /// The plan's cost, or its first fault. It must be safe on any plan that `read_plan` or a method can give.
  virtual Verdict replay(const Task& task, const Plan& plan) const = 0;
  /// For a replay that can take long: the same, but it throws OutOfTime at the deadline.
  virtual Verdict replay_until(const Task& task, const Plan& plan, const Deadline& /*deadline*/) const {
    return replay(task, plan);
  }
  /// A number of which the cost of some optimal plan is a multiple, or 0. Bounds are rounded up to it, so a wrong step
  /// gives false proofs.
  virtual double cost_step(const Task& task) const = 0;
  /// Before every method: why there is no plan, where a look at the network proves it.
  virtual std::optional<std::string> obstacle(const Task& /*task*/, const Deadline& /*deadline*/) const {
    return std::nullopt;
  }
  /// The demands that the task has given up, so that no model holds them.
  virtual std::size_t count_blocked(const Task& /*task*/) const { return 0; }
  /// Offers the heuristic plan that formulations start from, in a small part of the time.
  virtual void warm_start(const Task& task, Search<Plan>& search) const = 0;
  /// After every method, also one that ran out of time or memory: may say in the network's terms why there is no plan.
  virtual void conclude(const Task& /*task*/, Search<Plan>& /*search*/) const {}

  /// Writes one JSON object. If it has `routes`, each needs `from`, `to` and `status`, which `verify` looks into.
  virtual void write_plan(const Task& task, const Plan& plan, JsonWriter& json) const = 0;
  /// Throws InputError for what is no plan at all. Whether the plan is sound is for the replay to say.
  virtual Plan read_plan(const Task& task, const Value& json) const = 0;
  /// For a plan whose reading can take long: the same, but it throws OutOfTime at the deadline.
  virtual Plan read_plan_until(const Task& task, const Value& json, const Deadline& /*deadline*/) const {
    return read_plan(task, json);
  }
  /// How a plan that has passed the replay answers any failure. It may refer to the instance, but not to the task or
  /// the plan. Without one, `assess` refuses the problem's plans.
  virtual std::shared_ptr<Recovery> plan_recovery(const Task& /*task*/, const Plan& /*plan*/) const { return nullptr; }

  /// These two get only plans that have passed the replay, whether found or read from a file.
  virtual std::vector<KeyFigure> plan_figures(const Task& /*task*/, const Plan& /*plan*/) const { return {}; }
  /// The rows may refer to the task and the plan, which are kept for as long as the tables are.
  virtual std::vector<ResultTable> plan_tables(const Task& /*task*/, const Plan& /*plan*/) const { return {}; }
  /// The problem's part of the summary in its own words and in whole lines, in place of its figures and tables.
  virtual std::string summarize(const Task& /*task*/, const Plan& /*plan*/) const { return {}; }

 private:
  template <class Owners>
  static std::vector<ResultTable> keeping_alive(const Owners& owners, std::vector<ResultTable> tables) {
    for (ResultTable& table : tables)
      table.make_row = [owners, make = std::move(table.make_row)](std::size_t index) { return make(index); };
    return tables;
  }

  struct Entry {
    Run run;
    Export builder;
  };
  std::map<std::string, Entry> methods_;
};

}  // namespace survopt
