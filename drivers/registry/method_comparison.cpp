#include "survopt/drivers/registry/method_comparison.hpp"

#include <fmt/format.h>

#include "survopt/drivers/pipeline/per_demand.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_parts.hpp"
#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/readable.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt {
namespace {

/// The runs of one method: each gets the options that it honours, unless one that it does not defines the problem.
std::vector<ComparedRun> entries_of(const MethodInfo& method, const std::vector<OptionSpec>& specs,
                                    const OptionMap& given) {
  ComparedRun entry{.method = method, .options = {{"method", method.name}}};
  for (const OptionSpec& spec : specs) {
    const auto value = given.find(spec.name);
    if (value == given.end()) continue;
    if (spec.applies_to(method.name)) {
      entry.options.insert(*value);
    } else if (!spec.tuning) {
      entry.skipped = "it does not honour --" + spec.name;
      return {entry};
    }
  }
  std::vector<ComparedRun> entries;
  const auto add = [&](const std::string& variant, const std::string& flag) {
    entries.push_back(entry);
    entries.back().variant = variant;
    if (!flag.empty()) entries.back().options[flag] = "true";
  };
  if (method.has_relaxation) {
    add("LP", "relax");
    entries.back().options.erase("gap");
  }
  const bool both_starts = method.warm_starts && method.name != "auto";
  if (both_starts) add("cold", "no-warm-start");
  add(both_starts ? "warm" : "", "");
  return entries;
}

/// Heuristics come first, so that the time which they leave goes to the solver.
std::vector<ComparedRun> list_entries(const Registry& registry, const Problem& problem, const OptionMap& options) {
  for (const std::string name : {"method", "relax", "no-warm-start"}) {
    if (options.contains(name))
      throw InputError("--" + name + " does not apply to compare, which runs every method in every way");
  }
  const OptionValues checked(options_of(problem), options);
  std::vector<ComparedRun> entries;
  for (const MethodInfo& method : problem.methods()) {
    std::ranges::move(entries_of(method, checked.specs(), checked.given()), std::back_inserter(entries));
  }
  std::ranges::stable_sort(entries, {}, [](const ComparedRun& entry) {
    return std::pair(entry.method.uses_solver, entry.method.name == "auto");
  });
  // Options that are wrong for every method that takes them are an error, not a reason to skip.
  for (const ComparedRun& entry : entries) {
    const bool steered = std::ranges::any_of(problem.info().options, [&](const OptionSpec& spec) {
      return spec.tuning && entry.options.contains(spec.name);
    });
    if (steered && entry.skipped.empty())
      problem.check_options(Job(registry, problem.info().name, entry.options).options());
  }
  return entries;
}

/// Whether a result leaves out just as many demands as a plan that blocks this many. One model of all demands leaves
/// out those that its plans block, but a demand's own LP may have a value although the demand has no route.
bool leaves_out(const Result& result, std::size_t blocked, const ProblemInfo& problem) {
  if (result.verified) return result.blocked == blocked;
  if (!problem.model_per_demand) return true;
  const auto figure = result.record.figures.find(coded::left_out_figure);
  return (figure == result.record.figures.end() ? 0 : figure->second) == static_cast<double>(blocked);
}

/// Whether a result's plan shows that another's bound is false, or its claim that there is no plan.
bool refutes(const Result& witness, const Result& claim, const ProblemInfo& problem) {
  if (!witness.verified || !witness.objective) return false;
  if (claim.status == Status::infeasible) return true;
  // A bound may rightly count a demand that the plan leaves out.
  if (!claim.bound || witness.undecided > 0 || !leaves_out(claim, witness.blocked, problem)) return false;
  const double cost = *witness.objective;
  return *claim.bound > cost + tolerance_of::between_runs * (cost == 0 ? 1 : std::abs(cost));
}

}  // namespace

MethodComparison::MethodComparison(const Registry& registry, const std::string& problem, const OptionMap& options)
    : registry_(registry),
      runs_(list_entries(registry, *registry.find(problem), options)),
      job_(registry, problem, runs_.back().options) {}

void MethodComparison::run(const Instance& instance, const std::function<Listeners(const std::string&)>& listeners,
                           const Stopwatch& watch, const StopRequest& stop) {
  const double limit = job_.options().number("time-limit");
  std::size_t runs_left = runs_.size();
  for (ComparedRun& entry : runs_) {
    const double seconds = (limit - watch.seconds()) / static_cast<double>(runs_left--);
    const bool stopped = interrupted() || stop.requested();
    if (entry.skipped.empty() && (seconds <= 0 || stopped))
      entry.skipped = stopped ? "interrupted" : "no time was left";
    if (!entry.skipped.empty()) continue;
    entry.options["time-limit"] = format_number(seconds);
    try {
      entry.result =
          Job(registry_, job_.problem().info().name, entry.options).run(instance, listeners(entry.label()), {}, stop);
    } catch (const InputError& error) {
      // What `auto` refuses is wrong with the input, not with one method.
      if (entry.method.name == "auto") throw;
      entry.skipped = error.what();
    } catch (const std::bad_alloc&) {
      entry.skipped = "it ran out of memory";
    }
  }
  measure_gaps();
  check_claims();
}

void MethodComparison::measure_gaps() {
  std::optional<std::size_t> blocked;
  for (const ComparedRun& entry : runs_) {
    if (entry.result && entry.result->verified && !entry.method.own_objective)
      blocked = std::min(blocked.value_or(entry.result->blocked), entry.result->blocked);
  }
  // A plan that leaves more demands out is cheaper for no good reason, and a bound that leaves fewer out is too high.
  const auto comparable = [&](const ComparedRun& entry) {
    return entry.result && !entry.method.own_objective &&
           (!blocked || leaves_out(*entry.result, *blocked, job_.problem().info()));
  };
  for (const ComparedRun& entry : runs_) {
    if (!comparable(entry)) continue;
    best_plan_ = std::min(best_plan_, entry.result->objective.value_or(infinity));
    best_bound_ = std::max(best_bound_, entry.result->bound.value_or(-infinity));
  }
  for (ComparedRun& entry : runs_) {
    if (!comparable(entry)) continue;
    const Result& result = *entry.result;
    if (result.objective) {
      if (std::isfinite(best_bound_)) entry.gap = relative_gap(*result.objective, best_bound_);
    } else if (result.bound && std::isfinite(best_plan_)) {
      entry.gap = relative_gap(best_plan_, *result.bound);
    }
  }
}

void MethodComparison::check_claims() {
  bool has_false_bound = false;
  for (const ComparedRun& claimant : runs_) {
    if (!claimant.result || claimant.method.own_objective) continue;
    double cost = infinity;
    for (const ComparedRun& witness : runs_) {
      if (witness.result && !witness.method.own_objective &&
          refutes(*witness.result, *claimant.result, job_.problem().info()))
        cost = std::min(cost, witness.result->objective.value_or(infinity));
    }
    if (cost == infinity) continue;
    notes_.push_back(fmt::format("{} is wrong: a verified plan costs {}, so its model cuts off or overprices that plan",
                                 claimant.label(), readable_number(cost)));
    if (claimant.result->bound) has_false_bound = true;
  }
  if (!has_false_bound) return;
  notes_.emplace_back("no gaps are given, since they would be measured to a false bound");
  best_bound_ = -infinity;
  for (ComparedRun& entry : runs_) entry.gap.reset();
}

std::string MethodComparison::text() const {
  const auto figure = [](std::optional<double> value) { return value ? readable_number(*value) : "-"; };
  Table table({"method", "status", ">cost", ">bound", ">gap", ">blocked", ">seconds", ">columns", ">rows"});
  std::string remarks;
  for (const ComparedRun& entry : runs_) {
    if (!entry.result) {
      table.add({entry.label(), "skipped"});
      remarks += fmt::format("{} was skipped: {}\n", entry.label(), printable(entry.skipped));
      continue;
    }
    const Result& result = *entry.result;
    const std::optional<milp::ModelSize>& size = result.record.model;
    table.add({entry.label(), std::string(to_string(result.status)), figure(result.objective), figure(result.bound),
               entry.gap ? format_percent(*entry.gap) : "-", figure(result.blocked),
               fmt::format("{:.3f}", result.seconds), size ? figure(size->columns) : "-",
               size ? figure(size->rows) : "-"});
    if (entry.method.own_objective && entry.variant != "LP" && entry.variant != "cold")
      remarks += entry.method.name + " has an objective of its own, and so no gap\n";
  }
  for (const std::string& note : notes_) remarks += note + "\n";
  return table.text() + "\ngap: of a plan, to the best bound of all runs; of a bound, to the best plan\n" + remarks;
}

std::string MethodComparison::json() const {
  JsonWriter json;
  json.object([&] {
    json.field("format", 1)
        .field("problem", job_.problem().info().name)
        .field("objective", best_plan_)
        .field("bound", best_bound_);
    write_texts(notes_, json.key("notes"));
    json.key("runs").list(runs_, [&](const ComparedRun& entry) {
      json.object([&] {
        json.field("method", entry.method.name).field("variant", entry.variant);
        if (!entry.result) {
          json.field("status", "skipped").field("reason", entry.skipped);
          return;
        }
        const Result& result = *entry.result;
        json.field("status", to_string(result.status))
            .field("objective", result.objective)
            .field("bound", result.bound);
        json.field("gap", entry.gap).field("blocked", result.blocked).field("seconds", result.seconds);
      });
    });
  });
  return json.take();
}

}  // namespace survopt
