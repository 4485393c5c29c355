#pragma once

/// The tables and key figures in which a problem states what its plan means. The terminal, the report and programs all
/// read them.

#include <concepts>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace survopt {

/// What a column or a figure holds. All but text are numbers: a `count` is whole, and a `fraction` of 1 reads 100%.
enum class CellKind : std::uint8_t { text, number, count, fraction };

/// Text, a number, or missing. Text is as the user gave it, so a node called 007 stays "007", and whoever shows it
/// must escape it.
class TableCell {
 public:
  TableCell() = default;
  TableCell(std::string text) : content_(std::move(text)) {}
  TableCell(std::string_view text) : content_(std::string(text)) {}
  TableCell(const char* text) : content_(std::string(text)) {}
  TableCell(double number) : content_(number) {}
  template <std::integral Whole>
  TableCell(Whole number) : content_(static_cast<double>(number)) {}

  bool is_missing() const { return std::holds_alternative<std::monostate>(content_); }
  bool is_text() const { return std::holds_alternative<std::string>(content_); }
  bool is_number() const { return std::holds_alternative<double>(content_); }
  /// Each throws std::bad_variant_access if the cell holds something else.
  const std::string& text() const { return std::get<std::string>(content_); }
  double number() const { return std::get<double>(content_); }

  bool operator==(const TableCell&) const = default;

 private:
  std::variant<std::monostate, std::string, double> content_;
};

using TableRow = std::vector<TableCell>;

/// What kind of id the text in a column holds, so that people can be shown labels in its place. A `failure` is a name
/// such as "link L1", and a `message` is a sentence that may mention nodes and links.
enum class Refers : std::uint8_t { nothing, node, link, failure, message };

struct TableColumn {
  /// For programs: in snake_case, and the same in every release.
  std::string key;
  /// For people.
  std::string heading;
  CellKind kind = CellKind::text;
  Refers refers = Refers::nothing;
};

/// A column of the ids of nodes, whose key is its heading too.
TableColumn node_column(const std::string& key);

/// Columns that a terminal, which is short of width, shows as one. It stands where the first of them would.
struct ColumnFold {
  std::string heading;
  std::vector<std::string> keys;
  /// The text for one row's cells in those columns. Several lines make the row higher.
  std::function<std::vector<std::string>(const TableRow& cells)> lines;
};

/// Folds the columns `from` and `to` into "a - b", or "a > b" on a directed network.
ColumnFold fold_ends(std::string heading, bool directed);

/// A table whose rows are made only when they are asked for, since a plan can hold 500,000 routes.
///
///     ResultTable{.name = "links",
///                 .columns = {{"link", "link"}, {"load", "peak load", CellKind::number}},
///                 .size = network.links().size(),
///                 .make_row = [&](std::size_t at) { return TableRow{network[LinkId(at)].id, plan.load[at]}; }}
struct ResultTable {
  /// In snake_case, and the same in every release.
  std::string name;
  std::vector<TableColumn> columns;
  /// The number of rows.
  std::size_t size = 0;
  /// Called for any rows in any order.
  std::function<TableRow(std::size_t index)> make_row;
  /// The most rows that the terminal shows. It leaves out a table of which it would show none, unless it is to
  /// show all.
  std::size_t terminal_rows = 100;
  std::vector<ColumnFold> terminal_folds;
  /// The key of a column of numbers. Where a screen cannot hold all rows, it shows those with the largest. Finding
  /// them makes every row. If empty, it shows the first.
  std::string terminal_rank;

  /// One cell for each column, of its kind or missing. Throws InternalError if `make_row` gives anything else, or if
  /// the index is past the end.
  TableRow row(std::size_t index) const;
  /// The position of the column with this key. Throws InputError if there is none.
  std::size_t column(std::string_view key) const;
};

/// One fact about a whole plan.
struct KeyFigure {
  /// For programs: in snake_case, and the same in every release.
  std::string key;
  /// For people. Empty for a figure that the wording of another one covers.
  std::string label;
  TableCell value;
  CellKind kind = CellKind::number;
  /// What people read in place of the bare value, as in "9 protected, 1 blocked"; may be empty.
  std::string wording;
};

/// For a terminal: a line for each figure, then the first rows of each table.
std::string summary_text(const std::vector<KeyFigure>& figures, const std::vector<ResultTable>& tables);

/// How much a summary may hold: what fits a screen of 40 lines and 120 columns, or every row and table.
enum class Extent : std::uint8_t { screen, full };

/// The same after the lines in `head`, which count towards the screen. It says what it leaves out, and that --full
/// shows it.
std::string summary_text(std::string head, const std::vector<KeyFigure>& figures,
                         const std::vector<ResultTable>& tables, Extent extent);

}  // namespace survopt
