#include "survopt/models/formats/readers/total_rows.hpp"

#include <algorithm>
#include <utility>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

/// Also with more words, as in "Total cost".
bool speaks_of_totals(std::string_view cell) {
  const std::size_t blank = cell.find(' ');
  if (blank == std::string_view::npos) return is_total(cell);
  return is_total(cell.substr(0, blank)) || is_total(cell.substr(cell.rfind(' ') + 1));
}

/// What a row of totals has in place of an end.
bool stands_for_all(std::string_view cell) {
  const std::string word = lower_case(cell);
  return is_missing(cell) || is_total(cell) || word == "*" || word == "all" || word == "(all)" ||
         word.starts_with("all ") || word.ends_with(" links") || word.ends_with(" demands");
}

}  // namespace

bool TotalRows::holds_totals(const Row& row) {
  std::string_view mark = row[from_].text;
  std::string_view other = row[to_].text;
  if (mark.empty() || other.empty()) return std::ranges::any_of(row.cells, speaks_of_totals);
  if (!speaks_of_totals(mark)) std::swap(mark, other);
  if (!speaks_of_totals(mark)) {
    // In another column, "Total" can be a customer.
    return stands_for_all(mark) && stands_for_all(other) && std::ranges::any_of(row.cells, speaks_of_totals) &&
           !is_node(mark) && !is_node(other);
  }
  if (is_node(mark)) return false;
  if (!is_node(other) && (stands_for_all(other) || (is_total(mark) && !nodes_->empty()))) return true;
  if (!std::exchange(doubt_noted_, true))
    draft_.note(quote(mark) + " on " + draft_.line_name(row.line) + " is read as a node; remove any rows of totals");
  return false;
}

bool TotalRows::is_node(std::string_view name) {
  if (!nodes_) gather_nodes();
  return !name.empty() && nodes_->contains(case_folded(name));
}

void TotalRows::gather_nodes() {
  nodes_.emplace();
  const auto add = [&](std::string_view one, std::string_view other) {
    nodes_->insert({case_folded(one), case_folded(other)});
  };
  for (const NodeEntry& site : draft_.nodes) add(site.id.text, site.label);
  if (draft_.network != nullptr) {
    for (const NodeId node : draft_.network->nodes()) add((*draft_.network)[node].id, (*draft_.network)[node].label);
  }
  while (const std::optional<Row> row = rows_.next()) {
    const std::string_view from = (*row)[from_].text;
    const std::string_view to = (*row)[to_].text;
    if (!speaks_of_totals(from) && !speaks_of_totals(to) && !(stands_for_all(from) && stands_for_all(to)))
      add(from, to);
  }
}

}  // namespace survopt::formats
