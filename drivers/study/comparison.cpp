#include "survopt/drivers/study/comparison.hpp"

#include <fmt/format.h>

#include <numeric>
#include <tuple>

#include "survopt/drivers/pipeline/findings.hpp"
#include "survopt/drivers/study/groups.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::study {
namespace {

/// Wider than the solvers' tolerances, so that rounding raises no alarm.
bool clearly_above(double value, double limit) {
  return value - limit > tolerance_of::between_runs * std::abs(limit) + tolerance_of::rounding;
}

void find_traits(std::vector<Row>& rows, const std::vector<std::size_t>& of_method) {
  for (const std::size_t row : of_method) rows[row].traits = rows[row].run.steering;
  for (const std::string limit : {"time-limit", "memory-limit", "threads"}) {
    const std::string first = rows[of_method.front()].run.option(limit);
    if (!std::ranges::all_of(of_method, [&](std::size_t row) { return rows[row].run.option(limit) == first; }))
      continue;
    for (const std::size_t row : of_method) rows[row].traits.erase(limit);
  }
}

/// Whether the run's cost and bound are about the demands that the case's best plan serves.
bool comparable(const Row& row, const Case& best) {
  const Outcome& outcome = row.outcome;
  if (row.run.own_objective) return false;
  if (outcome.objective) return outcome.blocked == best.blocked;
  // A relaxation may count a demand that no plan can serve.
  return outcome.bound && (best.blocked == 0 || !clearly_above(*outcome.bound, *best.objective));
}

void find_best(const std::vector<Row>& rows, Case& best) {
  for (const std::size_t row : best.rows) {
    const Outcome& outcome = rows[row].outcome;
    if (rows[row].run.own_objective || !outcome.objective) continue;
    if (best.objective && std::pair(best.blocked, *best.objective) <= std::pair(outcome.blocked, *outcome.objective))
      continue;
    best.objective = outcome.objective;
    best.blocked = outcome.blocked;
  }
  for (const std::size_t row : best.rows) {
    if (comparable(rows[row], best)) best.bound = std::max(best.bound, rows[row].outcome.bound);
  }
}

void measure_gaps(Row& row, const Case& best) {
  if (!comparable(row, best) || !best.objective) return;
  const std::optional<double> cost = row.outcome.objective;
  if (!cost) {
    row.gap_to_best = relative_gap(*best.objective, *row.outcome.bound);
    return;
  }
  if (best.bound) row.gap_to_best = relative_gap(*cost, *best.bound);
  if (relative_gap(*cost, *best.objective) == 0) {
    row.excess = 0;
  } else if (*best.objective > 0) {
    row.excess = *cost / *best.objective - 1;
  }
}

/// What is wrong with the first run's proof, given the second's plan; empty if nothing is.
std::string refutation(const Row& claim, const Row& plan) {
  const Outcome& claimed = claim.outcome;
  const Outcome& found = plan.outcome;
  if (claim.run.own_objective || plan.run.own_objective || !found.objective) return "";
  const auto say = [&](const std::string& proof, const std::string& fact) {
    return fmt::format("{} {}, but {} {}", claim.variant(), proof, plan.variant(), fact);
  };
  const auto has_plan = [&] { return "has a plan of cost " + format_number(*found.objective); };
  if (claimed.status == "infeasible") return say("proves that there is no plan", has_plan());
  if (const std::size_t hopeless = claimed.blocked - claimed.undecided; hopeless > found.blocked) {
    return say("proves that " + count_of(hopeless, "demand") + " cannot be served",
               fmt::format("leaves out {}", found.blocked));
  }
  const bool same_demands = claimed.blocked == found.blocked && claimed.undecided == 0 && found.undecided == 0;
  if (!same_demands || !claimed.bound || !clearly_above(*claimed.bound, *found.objective)) return "";
  if (claimed.status == "optimal" && found.status == "optimal")
    return say("has the optimum " + format_number(*claimed.objective), "has " + format_number(*found.objective));
  return say("has the bound " + format_number(*claimed.bound), has_plan());
}

void find_contradictions(Case& within, Comparison& comparison) {
  for (const std::size_t claim : within.rows) {
    const Outcome& claimed = comparison.rows[claim].outcome;
    if (!claimed.bound && !claimed.solved() && claimed.blocked == claimed.undecided) continue;
    for (const std::size_t plan : within.rows) {
      const std::string fault = refutation(comparison.rows[claim], comparison.rows[plan]);
      if (fault.empty()) continue;
      within.contradicted = true;
      const Run& run = comparison.rows[claim].run;
      const std::string setting = run.setting.empty() ? "" : " with " + describe_options(run.setting);
      comparison.contradictions.push_back(
          {claim, plan, fmt::format("{} on {}{}: {}", run.problem, run.instance, setting, fault)});
      break;
    }
  }
}

}  // namespace

std::string Row::family() const {
  OptionMap generator = run.generator;
  generator.erase("seed");
  return generator.empty() ? run.instance : describe_generator(generator);
}

bool Case::proven() const { return !contradicted && objective && bound && relative_gap(*objective, *bound) == 0; }

Comparison compare_rows(std::vector<Row> rows) {
  Comparison comparison{.rows = std::move(rows)};
  std::vector<std::size_t> all(comparison.rows.size());
  std::iota(all.begin(), all.end(), 0);
  const auto method_of = [&](std::size_t row) {
    const Run& run = comparison.rows[row].run;
    return std::tuple(run.problem, run.option("method"), run.relaxed());
  };
  for (const std::vector<std::size_t>& of_method : group_by(all, method_of)) find_traits(comparison.rows, of_method);

  const auto case_of = [&](std::size_t row) {
    const Run& run = comparison.rows[row].run;
    return std::tuple(run.instance, run.problem, run.setting);
  };
  for (std::vector<std::size_t>& members : group_by(all, case_of)) {
    Case found{.rows = std::move(members)};
    find_best(comparison.rows, found);
    for (const std::size_t row : found.rows) {
      comparison.rows[row].case_index = comparison.cases.size();
      measure_gaps(comparison.rows[row], found);
    }
    find_contradictions(found, comparison);
    comparison.cases.push_back(std::move(found));
  }
  return comparison;
}

Comparison compare_finished(const Study& study, const Folder& folder) {
  std::vector<Row> rows;
  for (const Run& run : study.runs) {
    if (std::optional<Outcome> outcome = folder.outcome(run)) rows.push_back({run, std::move(*outcome)});
  }
  return compare_rows(std::move(rows));
}

}  // namespace survopt::study
