#include "survopt/drivers/problems/diversity/methods.hpp"
#include "survopt/drivers/problems/diversity/output.hpp"
#include "survopt/drivers/problems/diversity/tables.hpp"
#include "survopt/drivers/problems/method_parts.hpp"
#include "survopt/drivers/problems/problems.hpp"
#include "survopt/drivers/registry/registry.hpp"
#include "survopt/formulations/diversity/fractional_lp.hpp"
#include "survopt/heuristics/diversity/srdc_c.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/recovery/fixed_routes.hpp"

namespace survopt::diversity {
namespace {

ProblemInfo problem_info() {
  const std::vector<std::string> honour_limits{"auto", "srdc-i", "ilp", "three-paths"};
  return {.name = "diversity",
          .summary = "diversity coding: each demand as A, B and A xor B, so that any one cut leaves two",
          .options = {{.name = "splitters",
                       .help = "the nodes at which an island may start, comma-separated (default: all)",
                       .methods = honour_limits},
                      {.name = "mergers",
                       .help = "the nodes at which an island may end, comma-separated (default: all)",
                       .methods = honour_limits},
                      {.name = "alpha",
                       .kind = OptionSpec::Kind::number,
                       .help = "the price factor of a link's second part (default: links per node)",
                       .least = 1,
                       .most = 1e6,
                       .methods = {"srdc-c"},
                       .tuning = true}},
          .model_per_demand = true};
}

/// For each node, whether the option names it; empty if the option is not given.
std::vector<bool> named_nodes(const Network& network, const OptionValues& options, const std::string& option) {
  if (!options.has(option)) return {};
  std::vector<bool> named(network.nodes().size());
  for (const std::string& id : split(options.text(option), ',')) {
    if (const std::optional<NodeId> node = network.find_node(id)) {
      named[*node] = true;
      continue;
    }
    std::vector<std::string> ids;
    for (const NodeId node : network.nodes()) ids.push_back(network[node].id);
    throw InputError("--" + option + ": unknown node " + quote(id) + suggestion(id, ids));
  }
  return named;
}

class DiversityProblem : public ProblemOf<Task, Plan> {
 public:
  DiversityProblem() : ProblemOf(problem_info()) {}

 private:
  Task prepare(const Instance& instance, const OptionValues& options, const Context& /*context*/) const override {
    const Network& network = instance.network();
    return {instance, {named_nodes(network, options, "splitters"), named_nodes(network, options, "mergers")}};
  }
  Verdict replay(const Task& task, const Plan& plan) const override {
    return diversity::replay(task.instance(), task.options(), plan);
  }
  /// Each route's bound is rounded on its own.
  double cost_step(const Task& /*task*/) const override { return 0; }
  void warm_start(const Task& task, Search<Plan>& search) const override { solve_with_islands(task, search); }

  void write_plan(const Task& task, const Plan& plan, JsonWriter& json) const override {
    coded::write_json(task.instance(), plan, json);
  }
  Plan read_plan(const Task& task, const Value& json) const override { return coded::read_json(task.network(), json); }
  std::shared_ptr<Recovery> plan_recovery(const Task& task, const Plan& plan) const override {
    return decoding_recovery(task.instance(), plan);
  }
  std::vector<KeyFigure> plan_figures(const Task& task, const Plan& plan) const override {
    return coded::key_figures(task.instance(), plan);
  }
  std::vector<ResultTable> plan_tables(const Task& task, const Plan& plan) const override {
    return coded::tables(task.instance(), plan);
  }
};

void run_srdc_c(const Task& task, const OptionValues& options, Search<Plan>& search) {
  solve_with_bottlenecks(task, options.has("alpha") ? options.number("alpha") : default_alpha(task.network()), search);
}

std::unique_ptr<ModelBuilder> export_ilp(const Task& task, std::optional<std::size_t> index) {
  const Demand& demand = task.instance().demands().at(index.value_or(0));
  return coded::costed(make_ilp(task, demand), demand);
}

std::unique_ptr<ModelBuilder> export_lower_bound(const Task& task, std::optional<std::size_t> index) {
  const Demand& demand = task.instance().demands().at(index.value_or(0));
  return coded::costed(std::make_unique<FractionalLp>(task.network(), demand, false), demand);
}

}  // namespace
}  // namespace survopt::diversity

namespace survopt {

void add_diversity(Registry& registry) {
  const auto problem = std::make_shared<diversity::DiversityProblem>();
  problem->add_method(exact_method("auto", "srdc-i; where its route does not fit, branch and bound, then an ILP"),
                      without_options(diversity::solve_exactly));
  problem->add_method(
      {.name = "srdc-i", .summary = "three disjoint paths of links and islands; exact without bottlenecks"},
      without_options(diversity::solve_with_islands));
  problem->add_method({.name = "srdc-c", .summary = "two min-cost flows that can use bottleneck links"},
                      diversity::run_srdc_c);
  problem->add_method(model_method("ilp", "the paper's model, or one of islands if splitters or mergers are limited"),
                      without_options(diversity::solve_ilp), diversity::export_ilp);
  problem->add_method({.name = "one-plus-one", .summary = "the whole demand on each of two disjoint paths"},
                      without_options(diversity::solve_one_plus_one));
  problem->add_method({.name = "three-paths", .summary = "classic diversity coding on three disjoint paths"},
                      without_options(diversity::solve_three_paths));
  problem->add_method({.name = "lower-bound",
                       .summary = "the LP bound for data split into any number of parts",
                       .uses_solver = true,
                       .gives_bound = true},
                      without_options(diversity::solve_fractionally), diversity::export_lower_bound);
  registry.add(problem);
}

}  // namespace survopt
