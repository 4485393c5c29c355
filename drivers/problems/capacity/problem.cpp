#include "survopt/drivers/problems/capacity/methods.hpp"
#include "survopt/drivers/problems/capacity/options.hpp"
#include "survopt/drivers/problems/capacity/output.hpp"
#include "survopt/drivers/problems/capacity/recovery.hpp"
#include "survopt/drivers/problems/capacity/shortfall.hpp"
#include "survopt/drivers/problems/capacity/tables.hpp"
#include "survopt/drivers/problems/method_parts.hpp"
#include "survopt/drivers/problems/optimal_routes.hpp"
#include "survopt/drivers/problems/problems.hpp"
#include "survopt/drivers/registry/registry.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::capacity {
namespace {

ProblemInfo problem_info() {
  const auto choice = [](std::string name, std::string help, std::vector<std::string> choices, std::string fallback) {
    return OptionSpec{std::move(name), OptionSpec::Kind::choice, std::move(help), std::move(fallback),
                      std::move(choices)};
  };
  return {
      .name = "capacity",
      .summary = "what to buy: routes and modules together, at the least price",
      .options = {
          choice("protection", "how traffic survives a failure", {"none", "dedicated", "shared", "reroute"}, "shared"),
          choice("routing", "with --protection none: whether a demand may be split (default single)",
                 {"single", "split"}, ""),
          choice("directions",
                 "merge a pair's two demands, or keep them on a capacity for each direction, or on their sum",
                 {"duplex", "each", "sum"}, "duplex"),
          choice("modules", "any mix of a link's modules, or at most one", {"any", "one"}, "any"),
          {.name = "module-size",
           .kind = OptionSpec::Kind::number,
           .help = "the module of links that list none, priced by their cost",
           .most = largest_figure,
           .positive = true},
          choice("setup-costs", "whether set-up costs count", {"yes", "no"}, "yes"),
          {.name = "max-utilization",
           .kind = OptionSpec::Kind::number,
           .help = "the part of a link's capacity that a load may fill",
           .fallback = "1",
           .least = 0.001,
           .most = 1},
          {.name = "failures",
           .help = "what may fail: a comma-separated list of links (the default), nodes, srlgs and, for reroute, "
                   "link-pairs"},
      }};
}

class CapacityProblem : public ProblemOf<Task, Plan> {
 public:
  CapacityProblem() : ProblemOf(problem_info()) {}

  void check_options(const OptionValues& options) const override { read_options(options); }

 private:
  Task prepare(const Instance& instance, const OptionValues& options, const Context& context) const override {
    return {instance, read_options(options), context.deadline.share(0.6)};
  }
  Verdict replay(const Task& task, const Plan& plan) const override {
    return replay_until(task, plan, Deadline::never());
  }
  Verdict replay_until(const Task& task, const Plan& plan, const Deadline& deadline) const override {
    Verdict verdict = capacity::replay(task.instance(), task.options(), plan, deadline);
    if (!verdict.passed() || !task.options().has_backups()) return verdict;
    // The replay cannot tell how few failures the SRLGs let through, but the task has a pair that shows it.
    for (const FlowId id : task.flows()) {
      const Flow& flow = task[id];
      const Route& route = plan.routes[flow.route];
      const auto is_avoidable = [&](FailureId failure) { return !std::ranges::binary_search(flow.stranding, failure); };
      if (std::cmp_less_equal(std::ranges::count_if(route.exposed_to, is_avoidable), flow.exposure.size())) continue;
      return Verdict::failed("demand " + task.flows().label(id) + ": other paths would expose it to fewer failures");
    }
    if (task.unproven_exposures() > 0) {
      verdict.caveat = "for " + count_of(task.unproven_exposures(), "demand") +
                       ", the search for paths that fewer failures cut together was too long to finish";
    }
    return verdict;
  }
  double cost_step(const Task& task) const override { return task.cost_step(); }
  std::size_t count_blocked(const Task& task) const override { return task.demands().size() - task.flows().size(); }
  std::optional<std::string> obstacle(const Task& task, const Deadline& deadline) const override {
    return find_shortfall(task, deadline);
  }
  void warm_start(const Task& task, Search<Plan>& search) const override { find_start(task, search); }
  void conclude(const Task& task, Search<Plan>& search) const override {
    const bool is_solvers_word = search.status() == Status::infeasible && search.own_bound() < infinity;
    if (is_solvers_word && !search.best() && !task.options().is_split()) {
      if (const std::optional<std::string> miss = nearest_miss(task, search.deadline()))
        search.explain("the links' limits cannot hold the demands on whole paths. In the nearest routing found, " +
                       *miss);
    }
    mark_optimal_routes(search);
  }

  void write_plan(const Task& task, const Plan& plan, JsonWriter& json) const override { write_json(task, plan, json); }
  Plan read_plan(const Task& task, const Value& json) const override {
    return read_json(task, json, Deadline::never());
  }
  Plan read_plan_until(const Task& task, const Value& json, const Deadline& deadline) const override {
    return read_json(task, json, deadline);
  }
  std::shared_ptr<Recovery> plan_recovery(const Task& task, const Plan& plan) const override {
    return recovery_of(task.instance(), task.options(), plan);
  }
  std::vector<KeyFigure> plan_figures(const Task& task, const Plan& plan) const override {
    return key_figures(task, plan);
  }
  std::vector<ResultTable> plan_tables(const Task& task, const Plan& plan) const override { return tables(task, plan); }
};

}  // namespace
}  // namespace survopt::capacity

namespace survopt {

void add_capacity(Registry& registry) {
  using namespace capacity;
  const auto problem = std::make_shared<CapacityProblem>();
  problem->add_method(
      exact_method("auto", "annealing and trading of modules, beside branch-and-cut on the purchases alone"),
      without_options(solve_exactly));
  problem->add_formulation(
      model_method("ilp", "the compact arc-flow model"),
      [](const Task& task, const Context& context) { return compact_model(task, context, nullptr); });
  problem->add_method({.name = "heuristic",
                       .summary = "a fixed amount of annealing and trading of modules",
                       .proves = true,
                       .random = true},
                      without_options(solve_heuristically));
  registry.add(problem);
}

}  // namespace survopt
