#pragma once

#include <functional>
#include <map>

#include "survopt/models/formats/readers/fields.hpp"

namespace survopt::formats {

struct Row {
  /// Unquoted and trimmed.
  std::vector<std::string> cells;
  std::size_t line = 0;
  /// In a workbook, for each cell: whether it is stored as a number, and not as text. Otherwise empty.
  std::vector<bool> stored_as_number;
  /// In a workbook, by column: the unit that a number's format shows beside it.
  std::map<std::size_t, std::string> shown_units;

  /// The number of cells up to the last that holds anything.
  std::size_t width() const;
  bool in_workbook() const { return !stored_as_number.empty(); }
  bool holds_number(std::size_t column) const { return column < stored_as_number.size() && stored_as_number[column]; }
  /// Empty text past the last cell.
  Mention operator[](std::size_t column) const {
    return {column < cells.size() ? std::string_view(cells[column]) : std::string_view(), line};
  }
};

/// Refuses a row that is cut short or runs past the header's columns.
void require_columns(const Row& row, std::size_t least, std::size_t most, const Draft& draft);
/// Refuses a workbook's error such as #REF!, a formula that was never calculated, and a name that Excel made a date of.
void refuse_broken_name(const Row& row, std::size_t column, std::string_view what, const Draft& draft);
/// The name of a node in a cell. Refuses what only marks a missing name, as it would join unrelated links.
Mention node_name(const Row& row, std::size_t column, std::string_view what, Draft& draft);

/// The rows of a table, one at a time, without the empty ones and '#' comments. A copy reads on by itself.
class Rows {
 public:
  /// A space as the separator stands for any run of blanks.
  Rows(std::string_view text, char separator, Draft& draft) : rest_(text), separator_(separator), draft_(&draft) {}
  /// A sheet of a workbook, written with tabs between its cells and quotes around all but its numbers. A number's
  /// shown unit follows it after a blank.
  static Rows of_sheet(std::string_view text, std::size_t first_line, Draft& draft);

  char separator() const { return separator_; }
  std::optional<Row> next();
  /// The same, for finding out what the table is. It ends at a row that makes no sense with this separator, and after
  /// a mebibyte, since each separator and shape is tried in turn.
  std::optional<Row> probe();

 private:
  std::string take_cell();
  std::string take_quoted();
  void skip_blanks();

  std::string_view rest_;
  char separator_;
  Draft* draft_;
  bool in_workbook_ = false;
  std::size_t line_ = 1;
  std::size_t left_to_probe_ = std::size_t{1} << 20U;
};

/// Reads the numbers of a table, with a decimal point or comma and with or without marks between thousands.
class TableNumbers {
 public:
  /// What the numbers in `rows` show of their spelling settles one like 1,234. Only the columns that `is_numeric`
  /// accepts count.
  TableNumbers(const Rows& rows, std::function<bool(std::size_t)> is_numeric, Draft& draft)
      : rows_(rows), is_numeric_(std::move(is_numeric)), draft_(draft) {}

  /// A finite number that is not negative; `what` names it in the error.
  double amount(const Mention& cell, std::string_view what);
  /// A cell with its unit, as `figure_in` reads it.
  std::optional<double> figure(const Row& row, std::size_t column, const Meaning& meaning, std::string_view what);

 private:
  char decimal_mark_for(const Mention& cell, char mark);

  Rows rows_;
  std::function<bool(std::size_t)> is_numeric_;
  Draft& draft_;
  /// The decimal marks that the table's other numbers prove.
  std::optional<std::string> proven_;
};

/// Whether the cell is a number in any of these spellings.
bool looks_numeric(std::string_view cell);
/// Whether it is nothing but digits.
bool is_whole_number(std::string_view cell);
/// Whether it heads a row or a column of sums.
bool is_total(std::string_view cell);

}  // namespace survopt::formats
