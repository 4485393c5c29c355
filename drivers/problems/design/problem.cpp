#include <fmt/format.h>

#include "survopt/drivers/problems/design/methods.hpp"
#include "survopt/drivers/problems/layout/output.hpp"
#include "survopt/drivers/problems/problems.hpp"
#include "survopt/drivers/registry/registry.hpp"
#include "survopt/formulations/design/one_stage.hpp"
#include "survopt/heuristics/design/limits.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt::design {
namespace {

using Kind = OptionSpec::Kind;

ProblemInfo problem_info() {
  // `topology` plans no routes, so the options about failures mean nothing to it.
  const std::vector<std::string> routing_methods{"auto", "one-stage", "two-stage", "heuristic"};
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

std::string describe_loads(const Task& task, const Plan& plan, const Deadline& deadline) {
  // The loads are worth a moment even at the time limit, but never long.
  const double seconds = std::clamp(deadline.remaining(), 0.3, 5.0);
  const Loads found = loads(task.instance(), task.options(), plan, Deadline::after(seconds));
  const auto load = [&](double fraction) {
    return (found.least || fraction == 0 ? "" : "at most ") + format_percent(fraction);
  };
  std::string text = summary_line("worst load", load(found.nominal) + " with no failure");
  if (task.options().topology_only) return text;
  const std::string cause = found.worst_failure.empty() ? "any failure" : "the failure of " + found.worst_failure;
  return text + summary_line("", load(found.after_failure) + " after " + cause);
}

std::string list_ends(const Network& network, const Plan& plan) {
  Table table({"lightpath"});
  for (const Lightpath& lightpath : plan.lightpaths) table.add({pair_name(network, lightpath.from, lightpath.to)});
  return table.text();
}

class DesignProblem : public ProblemOf<Task, Plan> {
 public:
  DesignProblem() : ProblemOf(problem_info()) {}

  void check_options(const OptionValues& options) const override {
    if (options.has("failures")) FailureKinds::parse(options.text("failures"));
  }

 private:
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
  std::string summarize(const Task& task, const Plan& plan) const override {
    const bool has_routes = !task.options().topology_only;
    std::string lightpaths = std::to_string(plan.lightpaths.size());
    if (has_routes) {
      lightpaths += fmt::format(", {} protected", std::ranges::count_if(plan.lightpaths, &Lightpath::is_protected));
    }
    return summary_line("routers", std::to_string(task.routers().size())) + summary_line("lightpaths", lightpaths) +
           describe_loads(task, plan, task.replay_deadline()) + "\n" +
           (has_routes ? lightpath_table(task.network(), plan.lightpaths) : list_ends(task.network(), plan));
  }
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
                      [](const Task& task, const OptionValues&, Search<Plan>& search) { solve_exactly(task, search); });
  problem->add_formulation<OneStage>("one-stage", "the thesis's model, with a commodity for each pair and failure");
  problem->add_method(exact_method("two-stage", "the fewest lightpaths first, then their cheapest routes"),
                      [](const Task& task, const OptionValues&, Search<Plan>& search) {
                        solve_in_two_stages(task, search, search.deadline());
                      });
  MethodInfo topology = model_method("topology", "the first stage alone: the fewest lightpaths, without routes");
  topology.own_objective = true;
  topology.model_note =
      "this is the thesis's flow model of the first stage; `solve` without --relax finds the same optimum by the "
      "search "
      "of auto";
  problem->add_method(topology, run_topology,
                      [](const Task& task, std::optional<std::size_t>) { return std::make_unique<OneStage>(task); });
  problem->add_method(
      {.name = "heuristic", .summary = "a construction and simulated annealing", .proves = true, .random = true},
      [](const Task& task, const OptionValues&, Search<Plan>& search) { solve_heuristically(task, search); });
  registry.add(problem);
}

}  // namespace survopt
