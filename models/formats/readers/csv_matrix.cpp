#include <fmt/format.h>

#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/tables.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

/// The node of each column; none for the column of names and for one of totals.
std::vector<Mention> matrix_columns(const Row& header, std::size_t first, Draft& draft) {
  std::vector<Mention> targets(header.width());
  std::unordered_set<std::string_view> seen;
  for (std::size_t column = first; column < targets.size(); ++column) {
    if (column + 1 == targets.size() && is_total(header.cells[column]) &&
        !draft.network->find_node(header.cells[column])) {
      draft.note("the column of totals is not read");
      break;
    }
    targets[column] = draft.mention(header[column], "the name of a column");
    if (!seen.insert(targets[column].text).second)
      draft.fail(header.line, "the column " + quote(targets[column].text) + " is repeated");
  }
  return targets;
}

}  // namespace

bool is_blank_entry(std::string_view cell) {
  return cell.empty() || cell == "-" || cell == "–" || cell == "x" || cell == "X";
}

void read_matrix(const Row& header, bool named_rows, Rows rows, Draft& draft) {
  if (draft.purpose != Purpose::demands)
    draft.fail(header.line, "this is a matrix, not a list of links; give a traffic matrix with --demands");
  draft.format = "CSV traffic matrix";
  const std::size_t first = named_rows ? 1 : 0;
  const std::vector<Mention> targets = matrix_columns(header, first, draft);
  TableNumbers numbers(rows, [first](std::size_t column) { return column >= first; }, draft);
  std::unordered_set<std::string_view> sources;
  while (const std::optional<Row> row = rows.next()) {
    if (named_rows && is_total(row->cells[0]) && !draft.network->find_node(row->cells[0])) {
      draft.note(fmt::format("the totals on line {} are not read", row->line));
      continue;
    }
    if (named_rows && row->cells[0].empty() && std::ranges::none_of(row->cells, looks_numeric)) continue;  // units
    require_columns(*row, targets.size(), targets.size(), draft);
    if (!named_rows && sources.size() == targets.size()) draft.fail(row->line, "the matrix has more rows than columns");
    const Mention source =
        draft.mention(named_rows ? (*row)[0] : Mention{targets[sources.size()].text, row->line}, "the name of the row");
    if (!sources.insert(source.text).second) draft.fail(row->line, "the row " + quote(source.text) + " is repeated");
    for (std::size_t column = first; column < targets.size(); ++column) {
      if (targets[column].text.empty() || is_blank_entry(row->cells[column])) continue;
      if (const double volume = numbers.amount((*row)[column], "volume"); volume > 0)
        draft.add(DemandEntry{source, targets[column], volume});
    }
  }
  std::unordered_set<std::string> senders;
  for (const std::string_view source : sources) senders.insert(case_folded(source));
  std::vector<std::string> silent;
  for (const Mention& target : targets) {
    if (!target.text.empty() && !senders.contains(case_folded(target.text))) silent.emplace_back(target.text);
  }
  if (silent.empty()) return;
  if (!named_rows) draft.fail(0, "the matrix has fewer rows than columns; is the file cut short?");
  draft.note("the matrix has no row, and so no traffic, from " + some_of(silent));
}

}  // namespace survopt::formats
