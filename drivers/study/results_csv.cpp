#include "survopt/drivers/study/results_csv.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"

namespace survopt::study {
namespace {

using Cells = std::vector<std::pair<std::string, std::string>>;

std::string csv_number(std::optional<double> number) { return number ? fmt::format("{:.12g}", *number + 0.0) : ""; }

Cells fixed_cells(const Row& row) {
  const Run& run = row.run;
  const Outcome& outcome = row.outcome;
  return {{"instance", run.instance},
          {"problem", run.problem},
          {"method", run.option("method")},
          {"solver", run.option("solver")},
          {"status", outcome.status},
          {"objective", csv_number(outcome.objective)},
          {"bound", csv_number(outcome.bound)},
          {"gap", csv_number(outcome.gap())},
          {"seconds", fmt::format("{:.6f}", outcome.seconds)},
          {"blocked", outcome.has_result() ? std::to_string(outcome.blocked) : ""},
          {"gap_to_best", csv_number(row.gap_to_best)},
          {"excess", csv_number(row.excess)},
          {"variant", row.variant()},
          {"setting", describe_options(run.setting)},
          {"seed", run.option("seed")},
          {"reason", outcome.reason},
          {"key", run.key},
          {"version", outcome.version}};
}

/// By heading. A name that is taken keeps its first meaning.
OptionMap all_cells(const Row& row) {
  const Cells fixed = fixed_cells(row);
  OptionMap cells(fixed.begin(), fixed.end());
  const auto add = [&](std::string heading, const std::string& text) {
    std::ranges::replace(heading, '-', '_');
    cells.emplace(heading, text);
  };
  for (const auto& [name, value] : row.run.options) add(name, value);
  for (const auto& [name, value] : row.run.generator) add("instance_" + name, value);
  for (const auto& [name, figure] : row.outcome.figures) add(name, csv_number(figure));
  return cells;
}

}  // namespace

std::string csv_cell(std::string_view text) {
  std::string cell = printable(text);
  const std::size_t first = cell.find_first_not_of(' ');
  if (first != std::string::npos && first == cell.find_first_of("=+-@") && !parse_number(cell)) cell = "'" + cell;
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string results_csv(const Comparison& comparison) {
  std::vector<std::string> headings;
  for (const auto& [heading, text] : fixed_cells({})) headings.push_back(heading);
  std::vector<OptionMap> rows;
  OptionMap others;
  for (const Row& row : comparison.rows) {
    rows.push_back(all_cells(row));
    others.insert(rows.back().begin(), rows.back().end());
  }
  for (const std::string& heading : headings) others.erase(heading);
  for (const auto& [heading, text] : others) headings.push_back(heading);

  std::string table;
  const auto add_line = [&](const auto& text_under) {
    std::vector<std::string> cells;
    for (const std::string& heading : headings) cells.push_back(csv_cell(text_under(heading)));
    table += join(cells, ",") + "\n";
  };
  add_line([](const std::string& heading) { return heading; });
  for (OptionMap& row : rows) add_line([&](const std::string& heading) { return row[heading]; });
  return table;
}

}  // namespace survopt::study
