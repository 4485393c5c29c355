#include <fmt/format.h>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/drivers/cli/run_log.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt::cli {
namespace {

struct Entry {
  MethodInfo method;
  /// "LP", "cold", "warm" or empty.
  std::string variant;
  OptionMap options;
  std::optional<Result> result;
  std::string skipped;

  std::string label() const { return variant.empty() ? method.name : method.name + " (" + variant + ")"; }
};

/// The runs of one method: each gets the options that it honours, unless one that it does not defines the problem.
std::vector<Entry> entries_of(const MethodInfo& method, const std::vector<OptionSpec>& specs, const OptionMap& given) {
  Entry entry{.method = method, .options = {{"method", method.name}}};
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
  std::vector<Entry> entries;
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
std::vector<Entry> list_entries(const Call& call, const Problem& problem) {
  for (const std::string name : {"method", "relax", "no-warm-start"}) {
    if (call.job_options.contains(name))
      throw InputError("--" + name + " does not apply to compare, which runs every method in every way");
  }
  const OptionValues checked(options_of(problem), call.job_options);
  std::vector<Entry> entries;
  for (const MethodInfo& method : problem.methods()) {
    std::ranges::move(entries_of(method, checked.specs(), checked.given()), std::back_inserter(entries));
  }
  std::ranges::stable_sort(
      entries, {}, [](const Entry& entry) { return std::pair(entry.method.uses_solver, entry.method.name == "auto"); });
  return entries;
}

struct Best {
  std::size_t blocked = std::numeric_limits<std::size_t>::max();
  double plan = infinity;
  double bound = -infinity;

  /// A plan that leaves more demands out is cheaper for no good reason.
  bool comparable(const Entry& entry) const {
    return entry.result && !entry.method.own_objective && (!entry.result->verified || entry.result->blocked == blocked);
  }
};

Best best_of(const std::vector<Entry>& entries) {
  Best best;
  for (const Entry& entry : entries) {
    if (entry.result && entry.result->verified && !entry.method.own_objective)
      best.blocked = std::min(best.blocked, entry.result->blocked);
  }
  for (const Entry& entry : entries) {
    if (!entry.result || !best.comparable(entry)) continue;
    best.plan = std::min(best.plan, entry.result->objective.value_or(infinity));
    best.bound = std::max(best.bound, entry.result->bound.value_or(-infinity));
  }
  return best;
}

/// A plan's distance from the best bound of all runs, or a bound's from the best plan.
std::optional<double> gap_to_best(const Entry& entry, const Best& best) {
  if (!entry.result || !best.comparable(entry)) return std::nullopt;
  const Result& result = *entry.result;
  if (result.objective)
    return std::isfinite(best.bound) ? std::optional(relative_gap(*result.objective, best.bound)) : std::nullopt;
  return result.bound && std::isfinite(best.plan) ? std::optional(relative_gap(best.plan, *result.bound))
                                                  : std::nullopt;
}

std::string as_text(const std::vector<Entry>& entries, const Best& best) {
  const auto figure = [](std::optional<double> value) { return value ? format_number(*value) : "-"; };
  Table table({"method", "status", ">cost", ">bound", ">gap", ">blocked", ">seconds", ">columns", ">rows"});
  std::string remarks;
  for (const Entry& entry : entries) {
    if (!entry.result) {
      table.add({entry.label(), "skipped"});
      remarks += fmt::format("{} was skipped: {}\n", entry.label(), printable(entry.skipped));
      continue;
    }
    const Result& result = *entry.result;
    const std::optional<double> gap = gap_to_best(entry, best);
    const std::optional<milp::ModelSize>& size = result.record.model;
    table.add({entry.label(), std::string(to_string(result.status)), figure(result.objective), figure(result.bound),
               gap ? format_percent(*gap) : "-", std::to_string(result.blocked), fmt::format("{:.3f}", result.seconds),
               size ? std::to_string(size->columns) : "-", size ? std::to_string(size->rows) : "-"});
    if (entry.method.own_objective && entry.variant != "LP" && entry.variant != "cold")
      remarks += entry.method.name + " has an objective of its own, and so no gap\n";
  }
  return table.text() + "\ngap: of a plan, to the best bound of all runs; of a bound, to the best plan\n" + remarks;
}

std::string as_json(const Problem& problem, const std::vector<Entry>& entries, const Best& best) {
  JsonWriter json;
  json.object([&] {
    json.field("format", 1)
        .field("problem", problem.info().name)
        .field("objective", best.plan)
        .field("bound", best.bound);
    json.key("runs").list(entries, [&](const Entry& entry) {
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
        json.field("gap", gap_to_best(entry, best)).field("blocked", result.blocked).field("seconds", result.seconds);
      });
    });
  });
  return json.take();
}

int exit_code(const std::vector<Entry>& entries) {
  const auto any = [&](Status status) {
    return std::ranges::any_of(entries, [&](const Entry& entry) {
      return entry.result && !entry.method.own_objective && entry.result->status == status;
    });
  };
  if (any(Status::optimal) || any(Status::feasible)) return 0;
  return any(Status::infeasible) ? 3 : 4;
}

void run_entries(const Call& call, const Job& whole, std::vector<Entry>& entries) {
  RunLog log(call);
  const Instance instance = whole.load(call.operands[1], log.listeners());
  const double limit = whole.options().number("time-limit");
  std::size_t runs_left = entries.size();
  for (Entry& entry : entries) {
    const double seconds = (limit - call.watch.seconds()) / static_cast<double>(runs_left--);
    if (entry.skipped.empty() && (seconds <= 0 || interrupted()))
      entry.skipped = interrupted() ? "interrupted" : "no time was left";
    if (!entry.skipped.empty()) continue;
    entry.options["time-limit"] = format_number(seconds);
    try {
      entry.result =
          Job(call.registry, call.operands[0], entry.options).run(instance, log.listeners(entry.label() + ", "));
    } catch (const InputError& error) {
      // What `auto` refuses is wrong with the input, not with one method.
      if (entry.method.name == "auto") throw;
      entry.skipped = error.what();
    } catch (const std::bad_alloc&) {
      entry.skipped = "it ran out of memory";
    }
  }
  log.close();
}

int run_compare(const Call& call) {
  const std::shared_ptr<const Problem> problem = call.registry.find(call.operands[0]);
  std::vector<Entry> entries = list_entries(call, *problem);
  check_target(call);
  // Options that are wrong for every method that takes them are an error, not a reason to skip.
  for (const Entry& entry : entries) {
    const bool steered = std::ranges::any_of(problem->info().options, [&](const OptionSpec& spec) {
      return spec.tuning && entry.options.contains(spec.name);
    });
    if (steered && entry.skipped.empty())
      problem->check_options(Job(call.registry, call.operands[0], entry.options).options());
  }
  run_entries(call, Job(call.registry, call.operands[0], entries.back().options), entries);
  const Best best = best_of(entries);
  emit(call, [&] { return as_text(entries, best); }, [&] { return as_json(*problem, entries, best); });
  return exit_code(entries);
}

}  // namespace

void add_compare_command(std::vector<Command>& commands) {
  commands.push_back({"compare",
                      "Run every method and LP relaxation that fits, in one gap table",
                      {"PROBLEM", "INSTANCE"},
                      run_output_options(),
                      true,
                      run_compare});
}

}  // namespace survopt::cli
