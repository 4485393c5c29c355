#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt {
namespace {

std::string cell_text(const TableCell& cell, CellKind kind) {
  if (cell.is_missing()) return "-";
  if (cell.is_text()) return cell.text();
  return kind == CellKind::fraction ? format_percent(cell.number()) : format_number(cell.number());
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

std::string table_text(const ResultTable& table) {
  const std::size_t rows = std::min(table.size, table.terminal_rows);
  if (rows == 0) return "";
  const std::vector<ColumnFold> shown = shown_columns(table);
  std::vector<std::string> headings;
  for (const ColumnFold& fold : shown) {
    const bool is_text = table.columns[table.column(fold.keys.front())].kind == CellKind::text;
    headings.push_back((is_text ? "" : ">") + fold.heading);
  }
  Table aligned(std::move(headings));
  std::size_t lines = 0;
  for (std::size_t index = 0; index < rows; ++index) {
    for (std::vector<std::string>& line : row_lines(table, shown, table.row(index))) {
      aligned.add(std::move(line));
      ++lines;
    }
  }
  return "\n" + aligned.text(lines) + omission_line(table.size - rows);
}

}  // namespace

std::string summary_text(const std::vector<KeyFigure>& figures, const std::vector<ResultTable>& tables) {
  std::string text;
  std::string_view label_above;
  for (const KeyFigure& figure : figures) {
    if (figure.label.empty()) continue;
    text += summary_line(figure.label == label_above ? "" : figure.label,
                         figure.wording.empty() ? cell_text(figure.value, figure.kind) : figure.wording);
    label_above = figure.label;
  }
  for (const ResultTable& table : tables) text += table_text(table);
  return text;
}

}  // namespace survopt
