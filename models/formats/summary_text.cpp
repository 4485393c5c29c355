#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>

#include "survopt/models/base/numbers.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readable.hpp"
#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt {
namespace {

std::string cell_text(const TableCell& cell, CellKind kind) {
  if (cell.is_missing()) return "-";
  if (cell.is_text()) return cell.text();
  return kind == CellKind::fraction ? readable_percent(cell.number()) : readable_number(cell.number());
}

/// The columns as the terminal shows them. One that no fold covers is a fold of its own.
std::vector<ColumnFold> shown_columns(const ResultTable& table) {
  std::vector<ColumnFold> shown;
  for (const TableColumn& column : table.columns) {
    bool is_folded = false;
    for (const ColumnFold& fold : table.terminal_folds) {
      if (std::ranges::count(fold.keys, column.key) == 0) continue;
      is_folded = true;
      if (fold.keys.front() == column.key) shown.push_back(fold);
    }
    if (is_folded) continue;
    shown.push_back({column.heading, {column.key}, [kind = column.kind](const TableRow& cells) {
                       return std::vector{cell_text(cells.front(), kind)};
                     }});
  }
  return shown;
}

/// The lines that one row takes, each with a text for every shown column.
std::vector<std::vector<std::string>> row_lines(const ResultTable& table, const std::vector<ColumnFold>& shown,
                                                const TableRow& row) {
  std::vector<std::vector<std::string>> lines;
  for (std::size_t column = 0; column < shown.size(); ++column) {
    TableRow cells;
    for (const std::string& key : shown[column].keys) cells.push_back(row[table.column(key)]);
    const std::vector<std::string> texts = shown[column].lines(cells);
    lines.resize(std::max(lines.size(), texts.size()), std::vector<std::string>(shown.size()));
    for (std::size_t line = 0; line < texts.size(); ++line) lines[line][column] = texts[line];
  }
  return lines;
}

std::vector<std::size_t> first_rows(std::size_t count) {
  std::vector<std::size_t> rows(count);
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

Table aligned_rows(const ResultTable& table, std::span<const std::size_t> rows) {
  const std::vector<ColumnFold> shown = shown_columns(table);
  std::vector<std::string> headings;
  for (const ColumnFold& fold : shown) {
    const bool is_text = table.columns[table.column(fold.keys.front())].kind == CellKind::text;
    headings.push_back((is_text ? "" : ">") + fold.heading);
  }
  Table aligned(std::move(headings));
  for (const std::size_t index : rows) {
    for (std::vector<std::string>& line : row_lines(table, shown, table.row(index))) aligned.add(std::move(line));
  }
  return aligned;
}

std::string after_blank_line(const Table& table) { return "\n" + table.text(std::numeric_limits<std::size_t>::max()); }

/// `is_cut`, if given, asks for long values to be cut short, and learns whether one was.
std::string figures_text(const std::vector<KeyFigure>& figures, bool* is_cut = nullptr) {
  // Two lines, with room for the breaks between words.
  constexpr std::size_t longest = 180;
  std::string text;
  std::string_view label_above;
  for (const KeyFigure& figure : figures) {
    if (figure.label.empty()) continue;
    const std::string value = printable(figure.wording.empty() ? cell_text(figure.value, figure.kind) : figure.wording);
    const std::string shown = is_cut != nullptr ? shortened(value, longest) : value;
    if (is_cut != nullptr && shown != value) *is_cut = true;
    text += summary_line(figure.label == label_above ? "" : figure.label, shown);
    label_above = figure.label;
  }
  return text;
}

/// The part of a table that gets onto the screen.
struct Excerpt {
  const ResultTable* table = nullptr;
  /// The rows that may be shown, the most telling first.
  std::vector<std::size_t> candidates;
  std::size_t rows = 0;
  std::size_t lines_of_row = 1;

  explicit Excerpt(const ResultTable& source)
      : table(&source), lines_of_row(row_lines(source, shown_columns(source), source.row(0)).size()) {
    const std::size_t most = std::min({source.size, source.terminal_rows, screen_lines});
    candidates = first_rows(source.terminal_rank.empty() ? most : source.size);
    if (source.terminal_rank.empty()) return;
    std::vector<double> ranks;
    for (const std::size_t index : candidates) {
      const TableCell cell = source.row(index)[source.column(source.terminal_rank)];
      ranks.push_back(cell.is_number() ? cell.number() : -infinity);
    }
    std::ranges::stable_sort(candidates, std::greater(), [&](std::size_t index) { return ranks[index]; });
    candidates.resize(most);
  }

  /// With the blank line, the headings, and the line that counts the rest.
  std::size_t lines(std::size_t shown) const { return 2 + shown * lines_of_row + (shown < table->size ? 1 : 0); }

  std::string text(bool& is_cut) const {
    const bool is_whole = rows == table->size;
    Table aligned =
        aligned_rows(*table, is_whole ? first_rows(rows) : std::vector(candidates.data(), candidates.data() + rows));
    is_cut |= aligned.narrow_to_screen() || !is_whole;
    if (is_whole) return after_blank_line(aligned);
    const std::string& rank = table->terminal_rank;
    return after_blank_line(aligned) +
           fmt::format("... and {} more{}\n", whole_number(table->size - rows),
                       rank.empty() ? "" : "; these have the largest " + table->columns[table->column(rank)].heading);
  }
};

/// Gives every table a row, and then the next row to the shortest table for as long as one fits.
void share_lines(std::vector<Excerpt>& excerpts, std::size_t used) {
  for (Excerpt& excerpt : excerpts) used += excerpt.lines(excerpt.rows = 1);
  while (true) {
    Excerpt* next = nullptr;
    for (Excerpt& each : excerpts) {
      if (each.rows == each.candidates.size()) continue;
      if (used + each.lines(each.rows + 1) - each.lines(each.rows) > screen_lines) continue;
      if (next == nullptr || each.lines(each.rows) < next->lines(next->rows)) next = &each;
    }
    if (next == nullptr) return;
    used += next->lines(next->rows + 1) - next->lines(next->rows);
    ++next->rows;
  }
}

std::string screen_text(std::string text, const std::vector<KeyFigure>& figures,
                        const std::vector<ResultTable>& tables) {
  constexpr std::size_t closing_lines = 2;
  bool is_cut = false;
  text += figures_text(figures, &is_cut);
  std::vector<Excerpt> excerpts;
  std::vector<std::string> hidden;
  for (const ResultTable& table : tables) {
    if (table.size == 0) continue;
    if (table.terminal_rows > 0) {
      excerpts.emplace_back(table);
    } else {
      hidden.push_back(fmt::format("{} ({})", table.name, readable_count(table.size, "row")));
    }
  }
  share_lines(excerpts, std::ranges::count(text, '\n') + closing_lines);
  for (const Excerpt& excerpt : excerpts) text += excerpt.text(is_cut);
  if (hidden.empty()) return is_cut ? text + "\n--full shows all\n" : text;
  return text + fmt::format("\n--full shows all, with the table{} {}\n", hidden.size() > 1 ? "s" : "", join(hidden));
}

}  // namespace

std::string summary_text(const std::vector<KeyFigure>& figures, const std::vector<ResultTable>& tables) {
  std::string text = figures_text(figures);
  for (const ResultTable& table : tables) {
    const std::size_t rows = std::min(table.size, table.terminal_rows);
    if (rows > 0) text += after_blank_line(aligned_rows(table, first_rows(rows))) + omission_line(table.size - rows);
  }
  return text;
}

std::string summary_text(std::string head, const std::vector<KeyFigure>& figures,
                         const std::vector<ResultTable>& tables, Extent extent) {
  if (extent == Extent::screen) return screen_text(std::move(head), figures, tables);
  head += figures_text(figures);
  for (const ResultTable& table : tables) {
    if (table.size > 0) head += after_blank_line(aligned_rows(table, first_rows(table.size)));
  }
  return head;
}

}  // namespace survopt
