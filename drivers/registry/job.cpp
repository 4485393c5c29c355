#include "survopt/drivers/registry/job.hpp"

#include <fmt/format.h>

#include "survopt/models/base/parallel.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/solver_description.hpp"

namespace survopt {
namespace {

using Kind = OptionSpec::Kind;

bool honours(const ProblemInfo& problem, const MethodInfo& method, const std::string& common_option) {
  if (common_option == "relax") return method.has_relaxation;
  if (common_option == "solver") return method.uses_solver;
  if (common_option == "gap") return method.proves;
  if (common_option == "no-warm-start") return method.warm_starts;
  if (common_option == "seed") return method.random || method.uses_solver;
  return common_option != "demands" || problem.traffic != Traffic::none;
}

/// Says which problems have the option, where this one does not.
void refuse_foreign(const Registry& registry, const Problem& problem, const std::string& option) {
  std::vector<std::string> owners;
  for (const auto& other : registry.problems()) {
    if (std::ranges::count(options_of(*other), option, &OptionSpec::name) == 0) continue;
    if (other.get() == &problem) return;
    owners.push_back(other->info().name);
  }
  if (!owners.empty())
    throw InputError(fmt::format("--{} does not apply to {}; it is for {}", option, problem.info().name, join(owners)));
}

}  // namespace

std::vector<OptionSpec> reading_options() {
  return {
      {.name = "cost",
       .kind = Kind::choice,
       .help = "what a link costs: the file's figure, 1, its length, or its cheapest module's price a unit",
       .fallback = "file",
       .choices = {"file", "hops", "km", "modules"}},
      {.name = "demands",
       .help = "a file of demands, or all-pairs, in place of the instance's own",
       .names_file = true},
      {.name = "installed-capacities",
       .kind = Kind::flag,
       .help = "take the installed capacities in other tools' formats as limits too"},
      {.name = "sites", .help = "a file that gives the nodes' coordinates", .names_file = true},
      {.name = "link-direction",
       .kind = Kind::choice,
       .help = "what a link in another tool's format is; paired makes one duplex link of opposite twins",
       .choices = {"duplex", "paired", "one-way"}},
      {.name = "external-nodes",
       .kind = Kind::choice,
       .help = "what becomes of the nodes that the Topology Zoo marks as another network's",
       .choices = {"keep", "no-traffic", "drop"}},
  };
}

std::vector<OptionSpec> common_options() {
  std::vector<OptionSpec> specs{
      {.name = "method", .help = "how to solve; see `survopt list`", .fallback = "auto"},
      {.name = "relax", .kind = Kind::flag, .help = "give the value of the method's LP relaxation, not a plan"},
      {.name = "solver",
       .help = "the MILP solver: a name from `survopt list`, or a YAML description",
       .fallback = "cbc",
       .tuning = true},
      {.name = "time-limit",
       .kind = Kind::number,
       .help = "wall seconds for the whole command",
       .fallback = "60",
       .positive = true,
       .tuning = true},
      {.name = "gap",
       .kind = Kind::number,
       .help = "stop within this fraction of the bound",
       .fallback = "0",
       .most = 1,
       .tuning = true},
      {.name = "no-warm-start",
       .kind = Kind::flag,
       .help = "give the solver no heuristic plan to start from",
       .tuning = true},
      {.name = "threads",
       .kind = Kind::integer,
       .help = "the most threads to use (default: all cores, and one in a solver)",
       .least = 1,
       .most = 1024,
       .tuning = true},
      {.name = "seed",
       .kind = Kind::integer,
       .help = "the seed of all random choices",
       .fallback = "1",
       .tuning = true},
  };
  std::ranges::move(reading_options(), std::back_inserter(specs));
  return specs;
}

LoadOptions load_options(const OptionValues& options) {
  for (const OptionSpec& spec : options.specs()) {
    if (spec.names_file && options.has(spec.name) && options.text(spec.name).empty())
      throw InputError("--" + spec.name + " needs a file name");
  }
  return {.cost = options.text("cost"),
          .demands = options.find("demands").value_or(""),
          .logical = options.find("logical").value_or(""),
          .installed_capacities = options.has("installed-capacities"),
          .sites = options.find("sites").value_or(""),
          .link_direction = options.find("link-direction").value_or(""),
          .external_nodes = options.find("external-nodes").value_or("")};
}

std::vector<OptionSpec> options_of(const Problem& problem) {
  std::vector<OptionSpec> specs;
  for (OptionSpec& spec : common_options()) {
    for (const MethodInfo& method : problem.methods()) {
      if (honours(problem.info(), method, spec.name)) spec.methods.push_back(method.name);
    }
    if (!spec.methods.empty()) specs.push_back(std::move(spec));
  }
  specs.insert(specs.end(), problem.info().options.begin(), problem.info().options.end());
  return specs;
}

Job::Job(const Registry& registry, const std::string& problem, const OptionMap& options)
    : problem_(registry.find(problem)) {
  for (const auto& [name, value] : options) refuse_foreign(registry, *problem_, name);
  const OptionValues all(options_of(*problem_), options);
  const MethodInfo& chosen = problem_->method(all.text("method"));
  std::vector<OptionSpec> honoured;
  for (const OptionSpec& spec : all.specs()) {
    const bool useless_for_lp = all.has("relax") && (spec.name == "gap" || spec.name == "no-warm-start");
    if (spec.applies_to(chosen.name) && !useless_for_lp) {
      honoured.push_back(spec);
    } else if (all.has(spec.name)) {
      throw InputError(useless_for_lp ? fmt::format("--{} does not apply with --relax", spec.name)
                                      : fmt::format("--{} does not apply to the method {}; it is for {}", spec.name,
                                                    chosen.name, join(spec.methods)));
    }
  }
  options_ = OptionValues(std::move(honoured), all.given());
  problem_->check_options(options_);
  const std::string solver = all.find("solver").value_or("cbc");
  solver_ = is_solver_description(solver) ? load_solver_description(solver) : registry.solvers().find(solver);
}

Instance Job::load(const std::string& path, const Listeners& listeners, const StopRequest& stop) const {
  LoadOptions reading = load_options(options_);
  reading.traffic = problem_->info().traffic;
  reading.deadline = Deadline::after(options_.number("time-limit") + 0.5).or_stop(stop);
  reading.on_note = listeners.on_note;
  return load_instance(path, reading);
}

Result Job::run(Instance instance, const Listeners& listeners, const Stopwatch& watch, const StopRequest& stop) const {
  const bool threads_given = options_.has("threads");
  const int threads = threads_given ? static_cast<int>(options_.integer("threads")) : available_threads();
  // A little is kept back for ending the solver and writing the result, which holds the instance.
  const double limit = options_.number("time-limit");
  constexpr double demands_written_in_a_second = 1e6;
  const double seconds_for_demands = static_cast<double>(instance.demands().size()) / demands_written_in_a_second;
  const double kept_back = std::min(0.02 * limit, 0.5) + seconds_for_demands;
  const Context context{.deadline = Deadline::after(limit - kept_back - watch.seconds()).or_stop(stop),
                        .solver = solver_.get(),
                        .gap = options_.has("gap") ? options_.number("gap") : 0,
                        .relax = options_.has("relax"),
                        .warm_start = !options_.has("no-warm-start"),
                        .threads = threads,
                        .solver_threads = threads_given ? threads : 1,
                        .seed = options_.has("seed") ? static_cast<std::uint64_t>(options_.integer("seed")) : 1,
                        .on_progress = listeners.on_progress,
                        .on_note = listeners.on_note,
                        .on_log = listeners.on_log,
                        .on_solver_output = listeners.on_solver_output};
  Result result{.problem = problem_->info().name,
                .method = method().name,
                .solver = method().uses_solver ? solver_->name() : "",
                .options = options_,
                .instance = std::make_shared<const Instance>(std::move(instance))};
  context.log(fmt::format("{} by {}: preparing {} and {}", result.problem, result.method,
                          count_of(result.instance->network().links().size(), "link"),
                          count_of(result.instance->demands().size(), "demand")));
  try {
    // Even to list millions of demands would take longer than a short limit allows.
    if (seconds_for_demands > 1) context.deadline.check("listing the demands");
    problem_->solve(options_, context, result);
  } catch (const OutOfTime& error) {
    result.reason = std::string(error.what()) + (context.deadline.stopped() ? "" : "; raise --time-limit");
  }
  context.log(fmt::format("{} ends: {}", result.method, to_string(result.status)));
  result.seconds = watch.seconds();
  return result;
}

}  // namespace survopt
