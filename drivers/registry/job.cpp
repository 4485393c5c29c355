#include "survopt/drivers/registry/job.hpp"

#include <fmt/format.h>

#include "survopt/drivers/registry/load_for_run.hpp"
#include "survopt/models/base/parallel.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/solver_description.hpp"

namespace survopt {
namespace {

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
  return load_for_run(path, options_, problem_->info().traffic, listeners, stop);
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
