#include "survopt/drivers/problems/coding/output.hpp"
#include "survopt/drivers/problems/coding/planner.hpp"
#include "survopt/drivers/problems/coding/tables.hpp"
#include "survopt/drivers/problems/problems.hpp"
#include "survopt/drivers/registry/registry.hpp"
#include "survopt/models/plans/recovery/fixed_routes.hpp"

namespace survopt::coding {
namespace {

ProblemInfo problem_info() {
  return {.name = "coding",
          .summary = "network-coded 1+1 protection: demands with one destination share an XORed backup",
          .options =
              {
                  {.name = "group-size",
                   .kind = OptionSpec::Kind::integer,
                   .help = "the most demands that are protected together; 1 is plain 1+1",
                   .fallback = "3",
                   .least = 1,
                   .most = largest_group},
                  {.name = "selection",
                   .kind = OptionSpec::Kind::choice,
                   .help = "how groups are chosen (default: optimal for auto and ilp, else greedy)",
                   .choices = {"greedy", "optimal"},
                   .tuning = true},
              },
          .traffic = Traffic::both_ways};
}

class CodingProblem : public ProblemOf<Task, Plan> {
 public:
  CodingProblem() : ProblemOf(problem_info()) {}

 private:
  std::size_t count_blocked(const Task& task) const override { return task.blocked().size(); }
  Task prepare(const Instance& instance, const OptionValues& options, const Context& context) const override {
    // Making, replaying and writing a plan takes about as long again.
    const Options own{static_cast<std::size_t>(options.integer("group-size"))};
    return {instance, own, context.deadline.share(0.5), context.threads};
  }
  Verdict replay(const Task& task, const Plan& plan) const override {
    return coding::replay(task.instance(), task.options(), plan);
  }
  Verdict replay_until(const Task& task, const Plan& plan, const Deadline& deadline) const override {
    return coding::replay(task.instance(), task.options(), plan, deadline);
  }
  double cost_step(const Task& task) const override { return task.cost_step(); }
  void warm_start(const Task& task, Search<Plan>& search) const override {
    plan_network(task, Method::heuristic, Grouping::greedy, search);
  }
  void conclude(const Task& /*task*/, Search<Plan>& search) const override {
    if (search.status() == Status::infeasible) search.explain("no demand has two link-disjoint paths");
  }

  void write_plan(const Task& task, const Plan& plan, JsonWriter& json) const override { write_json(task, plan, json); }
  Plan read_plan(const Task& task, const Value& json) const override { return read_json(task.instance(), json); }
  std::shared_ptr<Recovery> plan_recovery(const Task& task, const Plan& plan) const override {
    return decoding_recovery(task.instance(), plan);
  }
  std::vector<KeyFigure> plan_figures(const Task& task, const Plan& plan) const override {
    return key_figures(task, plan);
  }
  std::vector<ResultTable> plan_tables(const Task& task, const Plan& plan) const override { return tables(task, plan); }
};

CodingProblem::Run planned(Method method, Grouping usual) {
  return [method, usual](const Task& task, const OptionValues& options, Search<Plan>& search) {
    if (search.context().relax) {
      search.solve(*whole_model(task));
      return;
    }
    if (method == Method::ilp)
      search.remark("ilp solves a model for each group; --relax and `export` give one model of all groups together");
    if (options.has("selection")) {
      plan_network(task, method, options.text("selection") == "greedy" ? Grouping::greedy : Grouping::optimal, search);
    } else {
      plan_network(task, method, usual, search);
    }
  };
}

}  // namespace
}  // namespace survopt::coding

namespace survopt {

void add_coding(Registry& registry) {
  using coding::Grouping;
  using coding::Method;
  using coding::planned;
  const auto problem = std::make_shared<coding::CodingProblem>();
  problem->add_method(exact_method("auto", "prices on the demands pick the groups, and a toll search routes them"),
                      planned(Method::automatic, Grouping::optimal));
  problem->add_method(exact_method("scenarios", "the paper's 13 models for each group, largest effective gain first"),
                      planned(Method::scenarios, Grouping::greedy));
  MethodInfo ilp = model_method("ilp", "one model for the best shape of each group that may be of use");
  ilp.model_note =
      "this is one model of all groups together; `solve` without --relax solves a model for each group that may be of "
      "use, and then chooses among them";
  problem->add_method(ilp, planned(Method::ilp, Grouping::optimal),
                      [](const coding::Task& task, std::optional<std::size_t>) { return coding::whole_model(task); });
  problem->add_method({.name = "heuristic", .summary = "a short toll search on groups of neighbouring sources"},
                      planned(Method::heuristic, Grouping::greedy));
  registry.add(problem);
}

}  // namespace survopt
