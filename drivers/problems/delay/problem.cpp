#include <fmt/format.h>

#include "survopt/drivers/problems/delay/methods.hpp"
#include "survopt/drivers/problems/diversity/output.hpp"
#include "survopt/drivers/problems/diversity/tables.hpp"
#include "survopt/drivers/problems/method_parts.hpp"
#include "survopt/drivers/problems/problems.hpp"
#include "survopt/drivers/registry/registry.hpp"
#include "survopt/models/plans/recovery/fixed_routes.hpp"

namespace survopt::delay {
namespace {

ProblemInfo problem_info() {
  return {.name = "delay",
          .summary = "diversity coding within bounds on the parts' delays, before and after any one cut",
          .options = {{.name = "max-delay",
                       .kind = OptionSpec::Kind::number,
                       .help = "the most that a part may take to arrive, in ms"},
                      {.name = "max-differential-delay",
                       .kind = OptionSpec::Kind::number,
                       .help = "the most by which the two fastest parts may differ, in ms"}},
          .model_per_demand = true};
}

void write_timing(const Network& network, const Timing& timing, JsonWriter& json) {
  const auto write_delays = [&](const auto& delays) {
    json.key("parts").list(delays, [&](double delay) { json.value(delay); });
    json.field("delay", std::ranges::max(delays));
  };
  const auto id_of = [&](LinkId cut) { return cut.valid() ? std::optional(network[cut].id) : std::nullopt; };
  json.key("before_failure").object([&] {
    write_delays(timing.delay);
    json.field("differential_delay", timing.differential);
  });
  json.key("worst_cut").object([&] {
    write_delays(timing.worst_delay);
    json.field("differential_delay", timing.worst_differential);
    json.field("delay_cut", id_of(timing.slowest_cut)).field("differential_delay_cut", id_of(timing.widest_cut));
  });
}

coded::RouteColumns timing_columns(const Network& network) {
  const auto cells = [&](const coded::Route& route) {
    const Timing timing = time_route(network, route.parts);
    return TableRow{std::ranges::max(timing.delay), std::ranges::max(timing.worst_delay), timing.differential,
                    timing.worst_differential};
  };
  const auto worst_in_brackets = [](const TableRow& delays) {
    return std::vector{fmt::format("{:.2f} ({:.2f})", delays[0].number(), delays[1].number())};
  };
  return {.columns = {{"delay", "ms", CellKind::number},
                      {"worst_delay", "ms, worst cut", CellKind::number},
                      {"differential_delay", "differential", CellKind::number},
                      {"worst_differential_delay", "differential, worst cut", CellKind::number}},
          .cells = cells,
          .terminal_folds = {{"ms (worst cut)", {"delay", "worst_delay"}, worst_in_brackets},
                             {"differential", {"differential_delay", "worst_differential_delay"}, worst_in_brackets}}};
}

class DelayProblem : public ProblemOf<Task, Plan> {
 public:
  DelayProblem() : ProblemOf(problem_info()) {}

  void check_options(const OptionValues& options) const override {
    if (!options.has("max-delay") && !options.has("max-differential-delay"))
      throw InputError("delay needs --max-delay, --max-differential-delay or both; without a bound, solve diversity");
  }

 private:
  Task prepare(const Instance& instance, const OptionValues& options, const Context& /*context*/) const override {
    const auto bound = [&](const std::string& name) { return options.has(name) ? options.number(name) : infinity; };
    return {instance, {bound("max-delay"), bound("max-differential-delay")}};
  }
  Verdict replay(const Task& task, const Plan& plan) const override {
    return delay::replay(task.instance(), task.options(), plan);
  }
  /// Each route's bound is rounded on its own.
  double cost_step(const Task& /*task*/) const override { return 0; }
  void warm_start(const Task& task, Search<Plan>& search) const override {
    solve_by_recombining(task, Metric::slowed_delay, search);
  }

  void write_plan(const Task& task, const Plan& plan, JsonWriter& json) const override {
    coded::write_json(task.instance(), plan, json, [&](const coded::Route& route) {
      write_timing(task.network(), time_route(task.network(), route.parts), json);
    });
  }
  Plan read_plan(const Task& task, const Value& json) const override { return coded::read_json(task.network(), json); }
  std::shared_ptr<Recovery> plan_recovery(const Task& task, const Plan& plan) const override {
    return decoding_recovery(task.instance(), plan, task.options());
  }
  std::vector<KeyFigure> plan_figures(const Task& task, const Plan& plan) const override {
    return coded::key_figures(task.instance(), plan);
  }
  std::vector<ResultTable> plan_tables(const Task& task, const Plan& plan) const override {
    return coded::tables(task.instance(), plan, timing_columns(task.network()));
  }
};

DelayProblem::Run recombining(Metric metric) {
  return [metric](const Task& task, const OptionValues&, Search<Plan>& search) {
    solve_by_recombining(task, metric, search);
  };
}

void add_methods(DelayProblem& problem) {
  problem.add_method(exact_method("auto", "an exact search through the island graph, then the ILP for what is open"),
                     without_options(solve_exactly));
  problem.add_method(model_method("ilp", "the paper's model on the island graph, mended"), without_options(solve_ilp),
                     [](const Task& task, std::optional<std::size_t> index) {
                       const Demand& demand = task.instance().demands().at(index.value_or(0));
                       return coded::costed(make_ilp(task, demand, {}), demand);
                     });
  problem.add_method({.name = "dd-ch", .summary = "triples of the cheapest disjoint paths, recombined where they meet"},
                     recombining(Metric::cost));
  problem.add_method({.name = "dd-dh", .summary = "triples of the fastest disjoint paths, recombined where they meet"},
                     recombining(Metric::slowed_delay));
}

}  // namespace
}  // namespace survopt::delay

namespace survopt {

void add_delay(Registry& registry) {
  const auto problem = std::make_shared<delay::DelayProblem>();
  delay::add_methods(*problem);
  registry.add(problem);
}

}  // namespace survopt
