#include "survopt/drivers/study/tables.hpp"

#include <fmt/format.h>

#include <set>

#include "survopt/drivers/study/aggregates.hpp"
#include "survopt/drivers/study/groups.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt::study {
namespace {

using Line = std::vector<std::string>;

/// A table under its title, without the columns that are empty; nothing if it has no lines.
std::string section(const std::string& title, Line headings, std::vector<Line> lines) {
  if (lines.empty()) return "";
  for (std::size_t column = headings.size(); column-- > 0;) {
    if (!std::ranges::all_of(lines, [&](const Line& line) { return line[column].empty(); })) continue;
    headings.erase(headings.begin() + column);
    for (Line& line : lines) line.erase(line.begin() + column);
  }
  Table table(std::move(headings));
  for (Line& line : lines) table.add(std::move(line));
  return "\n" + title + "\n" + table.text();
}

std::string short_number(std::optional<double> value, int digits = 7) {
  return value ? format_number(*parse_number(fmt::format("{:.{}g}", *value, digits))) : "";
}
std::string short_percent(std::optional<double> value) { return value ? format_percent(*value) : ""; }
std::string short_seconds(double value) { return fmt::format("{:.3f}", value); }
std::string unless_zero(std::optional<double> count) { return count == 0.0 ? "" : short_number(count, 5); }

std::optional<double> mean_in(const Estimates& estimates, const std::string& name) {
  const auto found = estimates.find(name);
  return found == estimates.end() ? std::nullopt : std::optional(found->second.mean);
}

std::string interval_in(const Estimates& estimates, const std::string& name) {
  const auto found = estimates.find(name);
  if (found == estimates.end()) return "";
  const auto& [count, mean, half_width] = found->second;
  return short_number(mean, 5) + (half_width ? " ± " + short_number(half_width, 3) : "");
}

std::string question_of(const Row& row) {
  return row.run.problem + (row.run.setting.empty() ? "" : " " + describe_options(row.run.setting));
}

/// The runs that no line over seeds stands for.
std::string runs_section(const Comparison& comparison, const std::vector<SeedGroup>& groups) {
  std::set<const Row*> covered;
  for (const SeedGroup& group : groups) covered.insert(group.rows.begin(), group.rows.end());
  std::vector<Line> lines;
  for (const Case& best : comparison.cases) {
    for (const std::size_t index : best.rows) {
      const Row& row = comparison.rows[index];
      const Outcome& outcome = row.outcome;
      if (covered.contains(&row)) continue;
      lines.push_back({row.run.instance, question_of(row), row.variant(), outcome.status,
                       short_number(outcome.objective), short_number(outcome.bound), short_percent(row.gap_to_best),
                       unless_zero(outcome.blocked), short_seconds(outcome.seconds),
                       short_number(outcome.figure("columns")), short_number(outcome.figure("rows"))});
    }
  }
  return section("Runs (gap: of a plan, to the best bound of all methods; of a bound, to the best plan)",
                 {"instance", "problem", "method", "status", ">cost", ">bound", ">gap", ">blocked", ">seconds",
                  ">columns", ">rows"},
                 std::move(lines));
}

std::string seeds_section(const std::vector<SeedGroup>& groups) {
  std::vector<Line> lines;
  for (const auto& [rows, estimates] : groups) {
    const Row& first = *rows.front();
    const MethodSummary summary = summarize(rows);
    const bool all_block = mean_in(estimates, "blocking") == 1.0;
    lines.push_back({first.family(), question_of(first), first.variant(),
                     fmt::format("{}/{}", summary.plans, rows.size()),
                     all_block ? "" : interval_in(estimates, "objective"), unless_zero(summary.blocking),
                     interval_in(estimates, "partial_objective"), short_number(mean_in(estimates, "bound"), 5),
                     short_percent(mean_in(estimates, "gap_to_best")), unless_zero(mean_in(estimates, "blocked")),
                     short_seconds(*mean_in(estimates, "seconds"))});
  }
  return section("Means over seeds (± 95% confidence)",
                 {"instances", "problem", "method", ">plans", ">cost", ">blocking", ">their cost", ">bound", ">gap",
                  ">blocked", ">seconds"},
                 std::move(lines));
}

std::string starts_section(const Comparison& comparison) {
  const auto method_of = [](const StartPair& pair) { return std::pair(question_of(*pair.warm), pair.warm->variant()); };
  std::vector<Line> lines;
  for (const std::vector<StartPair>& pairs : group_by(pair_starts(comparison), method_of)) {
    Line line{question_of(*pairs.front().warm), pairs.front().warm->variant(), std::to_string(pairs.size())};
    for (const auto side : {&StartPair::warm, &StartPair::cold}) {
      std::vector<const Row*> rows;
      for (const StartPair& pair : pairs) rows.push_back(pair.*side);
      const MethodSummary summary = summarize(rows);
      line.insert(line.end(), {std::to_string(summary.solved), short_seconds(summary.seconds)});
    }
    lines.push_back(std::move(line));
  }
  return section("Warm against cold start",
                 {"problem", "method", ">pairs", ">warm solved", ">warm seconds", ">cold solved", ">cold seconds"},
                 std::move(lines));
}

std::string methods_section(const Comparison& comparison) {
  std::vector<Line> lines;
  for (const MethodSummary& summary : summarize_methods(comparison)) {
    const auto mean = [&](const std::string& name) { return mean_in(summary.estimates, name); };
    lines.push_back({question_of(*summary.first), summary.first->variant(), std::to_string(summary.runs),
                     std::to_string(summary.solved), std::to_string(summary.plans), unless_zero(summary.blocking),
                     unless_zero(summary.failed), short_percent(mean("gap_to_best")), short_percent(mean("excess")),
                     short_seconds(summary.seconds)});
  }
  return section(
      "Methods (excess: over the best plan; seconds: geometric mean, shifted by 1 s)",
      {"problem", "method", ">runs", ">solved", ">plans", ">blocking", ">no result", ">gap", ">excess", ">seconds"},
      std::move(lines));
}

std::string faults_section(const Comparison& comparison) {
  std::vector<Line> lines;
  for (const Row& row : comparison.rows) {
    if (row.outcome.faulty || !row.outcome.has_result())
      lines.push_back({row.run.label(), row.outcome.status, row.outcome.reason});
  }
  return section("Runs that went wrong or were refused", {"run", "status", "reason"}, std::move(lines));
}

}  // namespace

std::string analysis_text(const Study& study, const Comparison& comparison) {
  const std::vector<SeedGroup> groups = summarize_seeds(comparison);
  std::string text = fmt::format("{}: {} of {} finished\n", printable(study.name), comparison.rows.size(),
                                 count_of(study.runs.size(), "run"));
  text += runs_section(comparison, groups) + seeds_section(groups) + starts_section(comparison);
  text += methods_section(comparison) + faults_section(comparison);
  if (!comparison.contradictions.empty()) text += "\nCONTRADICTIONS: a method or a solver is wrong\n";
  for (const Contradiction& found : comparison.contradictions) text += "!!! " + printable(found.message) + "\n";
  return text;
}

}  // namespace survopt::study
