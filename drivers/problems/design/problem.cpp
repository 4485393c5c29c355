#include "survopt/drivers/problems/design/methods.hpp"
#include "survopt/drivers/problems/design/recovery.hpp"
#include "survopt/drivers/problems/design/tables.hpp"
#include "survopt/drivers/problems/layout/output.hpp"
#include "survopt/drivers/problems/method_parts.hpp"
#include "survopt/drivers/problems/problems.hpp"
#include "survopt/drivers/registry/registry.hpp"
#include "survopt/formulations/design/one_stage.hpp"
#include "survopt/heuristics/design/limits.hpp"

namespace survopt::design {
namespace {

using Kind = OptionSpec::Kind;

ProblemInfo problem_info() {
  // The others join as they are added; see `honours_every_option`.
  const std::vector<std::string> routing_methods{"auto"};
  OptionSpec failures = failures_option();
  failures.methods = routing_methods;
  return {.name = "design",
          .summary = "logical topology design: lightpaths that carry a traffic matrix, also after any failure",
          .options = {
              failures,
              {.name = "lightpath-capacity",
               .kind = Kind::number,
               .help = "the volume that a lightpath carries in each direction",
               .fallback = "1",
               .positive = true},
              {.name = "surviving-fraction",
               .kind = Kind::number,
               .help = "the part of a demand that must fit after a failure, unless it gives `surviving`",
               .fallback = "0.5",
               .most = 1,
               .methods = routing_methods},
              {.name = "max-parallel",
               .kind = Kind::integer,
               .help = "the most lightpaths between two routers",
               .fallback = "1",
               .least = 1,
               .most = 1'000'000},
          }};
}

class DesignProblem : public ProblemOf<Task, Plan> {
 public:
  DesignProblem() : ProblemOf(problem_info()) {}

  void check_options(const OptionValues& options) const override {
    if (options.has("failures")) FailureKinds::parse(options.text("failures"));
  }

 private:
  /// `topology` plans no routes, so the options about failures mean nothing to it.
  bool honours_every_option(const MethodInfo& method) const override { return method.name != "topology"; }
  Task prepare(const Instance& instance, const OptionValues& options, const Context& context) const override {
    Options own{.lightpath_capacity = options.number("lightpath-capacity"),
                .max_parallel = static_cast<int>(options.integer("max-parallel")),
                .topology_only = options.text("method") == "topology"};
    if (!own.topology_only) {
      own.failures = FailureKinds::parse(options.text("failures"));
      own.surviving_fraction = options.number("surviving-fraction");
    }
    // A plan that is found at the last moment is still replayed.
    constexpr double grace = 0.4;
    return {instance, own, context.deadline.with_grace(grace)};
  }
  Verdict replay(const Task& task, const Plan& plan) const override {
    return design::replay(task.instance(), task.options(), plan, task.replay_deadline());
  }
  double cost_step(const Task& task) const override { return task.cost_step(); }
  std::optional<std::string> obstacle(const Task& task, const Deadline& deadline) const override {
    return obstruction(task, deadline);
  }
  void warm_start(const Task& task, Search<Plan>& search) const override { find_start(task, search); }
  void conclude(const Task& task, Search<Plan>& search) const override {
    if (search.status() == Status::infeasible && !obstruction(task, search.deadline())) {
      search.explain(shortage(task));
    }
  }

  void write_plan(const Task& task, const Plan& plan, JsonWriter& json) const override {
    json.object([&] { write_lightpaths(task.network(), plan.lightpaths, json); });
  }
  Plan read_plan(const Task& task, const Value& json) const override { return {read_lightpaths(task.network(), json)}; }
  std::shared_ptr<Recovery> plan_recovery(const Task& task, const Plan& plan) const override {
    return recovery_of(task.instance(), task.options(), plan);
  }
  std::vector<KeyFigure> plan_figures(const Task& task, const Plan& plan) const override {
    return key_figures(task, plan);
  }
  std::vector<ResultTable> plan_tables(const Task& task, const Plan& plan) const override { return tables(task, plan); }
};

void run_topology(const Task& task, const OptionValues& /*options*/, Search<Plan>& search) {
  if (!search.context().relax) {
    search.remark("topology is solved by the search of auto; --relax and `export` give the thesis's flow model");
    return solve_exactly(task, search);
  }
  OneStage model(task);
  search.solve(model);
}

}  // namespace
}  // namespace survopt::design

namespace survopt {

void add_design(Registry& registry) {
  using namespace design;
  const auto problem = std::make_shared<DesignProblem>();
  problem->add_method(exact_method("auto", "local search, and branch-and-cut over routes with metric inequalities"),
                      without_options(solve_exactly));
  problem->add_formulation<OneStage>("one-stage", "the thesis's model, with a commodity for each pair and failure");
  problem->add_method(exact_method("two-stage", "the fewest lightpaths first, then their cheapest routes"),
                      [](const Task& task, const OptionValues&, Search<Plan>& search) {
                        solve_in_two_stages(task, search, search.deadline());
                      });
  MethodInfo topology = model_method("topology", "the first stage alone: the fewest lightpaths, without routes");
  topology.own_objective = true;
  topology.model_note =
      "this is the thesis's flow model of the first stage; `solve` without --relax finds the same optimum by the "
      "search of auto";
  problem->add_method(topology, run_topology,
                      [](const Task& task, std::optional<std::size_t>) { return std::make_unique<OneStage>(task); });
  problem->add_method(
      {.name = "heuristic", .summary = "a construction and simulated annealing", .proves = true, .random = true},
      without_options(solve_heuristically));
  registry.add(problem);
}

}  // namespace survopt
