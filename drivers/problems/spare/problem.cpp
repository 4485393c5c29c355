#include "survopt/drivers/problems/method_parts.hpp"
#include "survopt/drivers/problems/optimal_routes.hpp"
#include "survopt/drivers/problems/problems.hpp"
#include "survopt/drivers/problems/spare/automatic.hpp"
#include "survopt/drivers/problems/spare/output.hpp"
#include "survopt/drivers/problems/spare/tables.hpp"
#include "survopt/drivers/registry/registry.hpp"
#include "survopt/formulations/spare/relaxed_ilp.hpp"
#include "survopt/heuristics/spare/annealing.hpp"
#include "survopt/heuristics/spare/shortfall.hpp"
#include "survopt/models/plans/recovery/fixed_routes.hpp"

namespace survopt::spare {
namespace {

using Kind = OptionSpec::Kind;

ProblemInfo problem_info() {
  return {.name = "spare",
          .summary = "shared spare capacity: a backup for each demand, at the least cost of spare capacity",
          .options = {
              failures_option(),
              {.name = "module-size",
               .kind = Kind::number,
               .help = "spare capacity comes in multiples of this",
               .most = 1e18,
               .positive = true},
              {.name = "sync",
               .kind = Kind::choice,
               .help = "sources see the spare provision matrix only as links or nodes last advertised it",
               .choices = {"link", "node"},
               .methods = {"ssr", "sr"},
               .tuning = true},
              {.name = "sync-period",
               .kind = Kind::integer,
               .help = "the demands routed between two advertisements (default 1)",
               .least = 1,
               .methods = {"ssr", "sr"},
               .tuning = true},
          }};
}

/// That the backups do not fit beside working paths which were chosen here says nothing of other working paths.
void explain_infeasibility(const Task& task, Search<Plan>& search) {
  const std::string reason =
      task.impossible().value_or("beside the working paths, the link capacities cannot hold a backup for every demand");
  if (!task.has_chosen_paths()) return search.explain(reason);
  if (std::optional<std::string> shortfall = find_shortfall(task, search.deadline())) return search.explain(*shortfall);
  search.withdraw_proofs(reason + "; survopt chose those paths, and others, given as `working`, may leave room");
}

class SpareProblem : public ProblemOf<Task, Plan> {
 public:
  SpareProblem() : ProblemOf(problem_info()) {}

  void check_options(const OptionValues& options) const override {
    FailureKinds::parse(options.text("failures"));
    if (options.has("sync-period") && !options.has("sync"))
      throw InputError("--sync-period needs --sync link or --sync node");
  }

 private:
  Task prepare(const Instance& instance, const OptionValues& options, const Context& context) const override {
    const Options own{FailureKinds::parse(options.text("failures")),
                      options.has("module-size") ? options.number("module-size") : 0};
    // Making, replaying and writing a plan takes about as long again.
    return {instance, own, context.deadline.share(0.5), context.threads};
  }
  Verdict replay(const Task& task, const Plan& plan) const override {
    return spare::replay(task.instance(), task.options(), plan);
  }
  Verdict replay_until(const Task& task, const Plan& plan, const Deadline& deadline) const override {
    return spare::replay(task.instance(), task.options(), plan, deadline);
  }
  double cost_step(const Task& task) const override { return task.cost_step(); }
  std::optional<std::string> obstacle(const Task& task, const Deadline& /*deadline*/) const override {
    return task.impossible();
  }
  std::size_t count_blocked(const Task& task) const override {
    const Plan plan = task.make_dedicated_plan(task.fewest_hop_backups());
    return plan.routes.size() - std::ranges::count_if(plan.routes, is_served, &Route::status);
  }
  void warm_start(const Task& task, Search<Plan>& search) const override { find_start(task, search); }
  void conclude(const Task& task, Search<Plan>& search) const override {
    if (search.status() == Status::infeasible && !search.best()) explain_infeasibility(task, search);
    mark_optimal_routes(search);
  }

  void write_plan(const Task& task, const Plan& plan, JsonWriter& json) const override {
    write_json(task.network(), plan, json);
  }
  Plan read_plan(const Task& task, const Value& json) const override { return read_json(task.network(), json); }
  std::shared_ptr<Recovery> plan_recovery(const Task& task, const Plan& plan) const override {
    return switching_recovery(task.network(), plan);
  }
  std::vector<KeyFigure> plan_figures(const Task& task, const Plan& plan) const override {
    return key_figures(task, plan);
  }
  std::vector<ResultTable> plan_tables(const Task& task, const Plan& plan) const override { return tables(task, plan); }
};

SuccessiveOptions successive_options(const OptionValues& options, const Context& context) {
  SuccessiveOptions own{.one_pass = options.text("method") != "ssr", .seed = context.seed, .threads = context.threads};
  if (options.has("sync")) own.sync = options.text("sync") == "link" ? Sync::link : Sync::node;
  if (options.has("sync-period")) own.sync_period = options.integer("sync-period");
  return own;
}

/// A method that routes once. The fewest-hop plan is replayed first, to learn how much time a plan takes to finish.
SpareProblem::Run routed(
    const std::function<Backups(const Task&, const OptionValues&, Search<Plan>&, const Deadline&)>& route) {
  return [route](const Task& task, const OptionValues& options, Search<Plan>& search) {
    const Findings::Phase phase(search, "heuristic");
    const Stopwatch watch;
    const Plan trial = task.make_plan(task.fewest_hop_backups(), search.replay_deadline());
    spare::replay(task.instance(), task.options(), trial, search.replay_deadline());
    constexpr double plans_to_finish = 4;
    const Backups backups =
        route(task, options, search, search.deadline().earlier_by(plans_to_finish * watch.seconds()));
    const bool shared = options.text("method") != "no-sharing";
    const Verdict verdict = search.offer(shared ? task.make_plan(backups) : task.make_dedicated_plan(backups));
    if (!verdict.passed()) search.explain("this method found no backups that fit: " + verdict.fault);
  };
}

Backups run_successive(const Task& task, const OptionValues& options, Search<Plan>& search, const Deadline& deadline) {
  Routing routing = route_successively(task, successive_options(options, search.context()), deadline);
  if (options.has("sync"))
    search.update_record([&](Record& record) { record.figures["advertised_entries"] = routing.advertised; });
  return std::move(routing.backups);
}

Backups run_spi(const Task& task, const OptionValues& options, Search<Plan>& search, const Deadline& deadline) {
  return route_on_link_totals(task, successive_options(options, search.context()), deadline).backups;
}

Backups run_fewest_hops(const Task& task, const OptionValues& options, Search<Plan>& /*search*/,
                        const Deadline& deadline) {
  return route_fewest_hops(task, options.text("method") == "raft", deadline);
}

Backups run_annealing(const Task& task, const OptionValues& /*options*/, Search<Plan>& search,
                      const Deadline& deadline) {
  return anneal(task, search.context().seed, deadline).backups;
}

}  // namespace
}  // namespace survopt::spare

namespace survopt {

void add_spare(Registry& registry) {
  using namespace spare;
  const auto problem = std::make_shared<SpareProblem>();
  problem->add_method(
      exact_method("auto",
                   "the smoothed search and its bound, then branching on the largest demands or a reduced MILP"),
      without_options(solve_exactly));
  problem->add_formulation<Ilp>("ilp", "the paper's arc-flow model");
  problem->add_formulation(bound_method("largest-whole", "that model with only the largest demands whole: a bound"),
                           [](const Task& task) { return std::make_unique<LargestWhole>(task); });
  problem->add_formulation(bound_method("levels", "the same, with links that reach each large volume: a bound"),
                           [](const Task& task) { return std::make_unique<LevelIlp>(task); });
  problem->add_method({.name = "heuristic",
                       .summary = "rerouting on a smoothed cost, with a Lagrangian bound",
                       .proves = true,
                       .random = true},
                      without_options(solve_heuristically));
  problem->add_method(
      {.name = "ssr", .summary = "successive survivable routing, the best of 64 orders", .random = true},
      routed(run_successive));
  problem->add_method({.name = "sr", .summary = "the first pass of ssr", .random = true}, routed(run_successive));
  problem->add_method({.name = "spi", .summary = "sharing with partial information: link totals only", .random = true},
                      routed(run_spi));
  problem->add_method({.name = "raft", .summary = "backups of fewest hops, shared afterwards"},
                      routed(run_fewest_hops));
  problem->add_method({.name = "no-sharing", .summary = "backups of fewest hops, each with capacity of its own"},
                      routed(run_fewest_hops));
  problem->add_method({.name = "annealing", .summary = "simulated annealing", .random = true}, routed(run_annealing));
  registry.add(problem);
}

}  // namespace survopt
