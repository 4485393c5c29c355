#include "survopt/drivers/problems/layout/automatic.hpp"
#include "survopt/drivers/problems/layout/diagnosis.hpp"
#include "survopt/drivers/problems/layout/output.hpp"
#include "survopt/drivers/problems/layout/recovery.hpp"
#include "survopt/drivers/problems/layout/tables.hpp"
#include "survopt/drivers/problems/method_parts.hpp"
#include "survopt/drivers/problems/problems.hpp"
#include "survopt/drivers/registry/registry.hpp"
#include "survopt/formulations/layout/cutset.hpp"
#include "survopt/formulations/layout/flow.hpp"
#include "survopt/heuristics/layout/obstacles.hpp"

namespace survopt::layout {
namespace {

ProblemInfo problem_info() {
  return {.name = "layout",
          .summary = "IP over WDM: the cheapest lightpaths that keep the routers connected under every failure",
          .options = {failures_option(),
                      {.name = "protection",
                       .kind = OptionSpec::Kind::choice,
                       .help = "whether a lightpath may have a second, link-disjoint path",
                       .fallback = "none",
                       .choices = {"none", "optional"}},
                      {.name = "logical",
                       .help = "a file of logical links, in place of the instance's own",
                       .names_file = true}},
          .traffic = Traffic::none};
}

/// Says in the network's terms why there is no layout, or why none was found.
void explain_failure(const Task& task, Search<Plan>& search) {
  if (search.best() || search.deadline().passed()) return;
  const Findings::Phase phase(search, "diagnosis");
  search.explain(diagnose(task, search.context(), search.status() == Status::infeasible));
}

class LayoutProblem : public ProblemOf<Task, Plan> {
 public:
  LayoutProblem() : ProblemOf(problem_info()) {}

  void check_options(const OptionValues& options) const override { FailureKinds::parse(options.text("failures")); }

 private:
  Task prepare(const Instance& instance, const OptionValues& options, const Context& context) const override {
    const Options own{FailureKinds::parse(options.text("failures")), options.text("protection") == "optional"};
    return {instance, own, context.deadline};
  }
  Verdict replay(const Task& task, const Plan& plan) const override {
    return layout::replay(task.instance(), task.options(), plan);
  }
  double cost_step(const Task& task) const override { return task.network().cost_step(); }
  std::optional<std::string> obstacle(const Task& task, const Deadline& deadline) const override {
    return find_obstacle(task, deadline);
  }
  void warm_start(const Task& task, Search<Plan>& search) const override { find_start(task, search); }
  void conclude(const Task& task, Search<Plan>& search) const override {
    if (search.status() == Status::infeasible) explain_failure(task, search);
  }

  void write_plan(const Task& task, const Plan& plan, JsonWriter& json) const override {
    json.object([&] { write_lightpaths(task.network(), plan.lightpaths, json); });
  }
  Plan read_plan(const Task& task, const Value& json) const override { return {read_lightpaths(task.network(), json)}; }
  std::shared_ptr<Recovery> plan_recovery(const Task& task, const Plan& plan) const override {
    return recovery_of(task.network(), plan.lightpaths);
  }
  std::vector<KeyFigure> plan_figures(const Task& task, const Plan& plan) const override {
    return key_figures(task, plan);
  }
  std::vector<ResultTable> plan_tables(const Task& task, const Plan& plan) const override {
    return tables(task.network(), plan.lightpaths);
  }
};

}  // namespace
}  // namespace survopt::layout

namespace survopt {

void add_layout(Registry& registry) {
  using layout::Plan;
  using layout::Task;
  const auto problem = std::make_shared<layout::LayoutProblem>();
  problem->add_method(exact_method("auto", "the heuristic and its bound, then a MILP of what could still improve"),
                      without_options(layout::solve_exactly));
  problem->add_formulation<layout::Cutset>("cutset", "a row for every failure and every cut of the routers");
  problem->add_formulation<layout::LazyCutset>("lazy-cutset", "the same rows, added as they are violated");
  problem->add_formulation<layout::Flow>("flow", "the thesis's model: a flow to one router after every failure");
  problem->add_formulation(bound_method("single-node-cuts", "only the cuts around one router: a bound"),
                           [](const Task& task) { return std::make_unique<layout::SingleNodeCuts>(task); });
  problem->add_method({.name = "heuristic",
                       .summary = "rerouting around the cuts that fail, with a Lagrangian bound",
                       .proves = true,
                       .random = true},
                      [](const Task& task, const OptionValues&, Search<Plan>& search) {
                        solve_heuristically(task, search);
                        layout::explain_failure(task, search);
                      });
  registry.add(problem);
}

}  // namespace survopt
