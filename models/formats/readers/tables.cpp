#include "survopt/models/formats/readers/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/unicode.hpp"

// Finds the separator, the header and the shape of a table.
namespace survopt::formats {
namespace {

// Commas come late, since they also stand in names and numbers.
constexpr std::array separators{'\t', ';', '|', ',', ' '};
/// How far down a header is looked for.
constexpr std::size_t max_title_rows = 30;

/// Tries each separator in turn, until `read` finds its kind of table.
bool with_any_separator(std::string_view text, Draft& draft, const std::function<bool(Rows)>& read) {
  return std::ranges::any_of(separators, [&](char separator) { return read(Rows(text, separator, draft)); });
}

bool is_entry(const std::string& cell) { return is_blank_entry(cell) || looks_numeric(cell); }

bool is_zero_entry(const Mention& cell) { return cell.text.find_first_of("123456789") == std::string_view::npos; }

/// The cells after the first, up to the last that holds anything.
std::span<const std::string> past_corner(const Row& row) { return std::span(row.cells).first(row.width()).subspan(1); }

/// Tells the shapes of a table apart. For a file of demands, the names of the network's nodes help.
class Shapes {
 public:
  explicit Shapes(const Draft& draft) {
    if (draft.network == nullptr) return;
    for (const NodeId id : draft.network->nodes()) {
      const Node& node = (*draft.network)[id];
      names_.insert({case_folded(node.id), case_folded(node.label.empty() ? node.id : node.label)});
    }
    if (draft.purpose == Purpose::demands) matrix_size_ = draft.network->nodes().size();
  }

  /// Numbers only, in a column for each node.
  bool is_bare_matrix(Rows rows) const {
    std::size_t count = 0;
    for (; const std::optional<Row> row = rows.probe(); ++count) {
      if (row->cells.size() < matrix_size_ || row->width() > matrix_size_) return false;
      if (!std::ranges::all_of(row->cells, is_entry)) return false;
      if (count == 0 && row->cells[0].empty() && are_distinct_nodes(past_corner(*row))) return false;
      // Up to three columns of numbers could be a list as well.
      if (matrix_size_ <= 3 && !is_zero_entry((*row)[count])) return false;
    }
    return count > 0 && (count == matrix_size_ || matrix_size_ > 3);
  }

  /// A corner, and then the names of the columns.
  bool is_matrix_header(const Row& header, const Row& next) const {
    const std::string& corner = header.cells[0];
    const std::span<const std::string> columns = past_corner(header);
    if (columns.size() < 2 || std::ranges::count(columns, "") > 0) return false;
    const auto is_named_node = [&](const std::string& cell) { return is_node(cell) && !looks_numeric(cell); };
    if (matrix_size_ > 0 && !is_node(corner) && 2 * std::ranges::count_if(columns, is_named_node) > std::ssize(columns))
      return true;
    if (next.cells.size() < header.width() || next.cells[0].empty() || is_list_header(next)) return false;
    if (corner.empty()) return std::ranges::any_of(next.cells, is_entry);
    return std::ranges::count(columns, next.cells[0]) > 0 && std::ranges::all_of(past_corner(next), is_entry) &&
           (!looks_numeric(corner) || columns.size() > 2);
  }

  /// The names of a matrix's columns, with no corner before them.
  bool is_row_of_names(const Row& header, const Row& next) const {
    if (matrix_size_ == 0 || header.width() < 2 || !are_distinct_nodes(std::span(header.cells).first(header.width())))
      return false;
    if (!std::ranges::all_of(past_corner(next), is_entry)) return false;
    if (next.width() == header.width() + 1) return next.cells[0] == header.cells[0];
    return is_entry(next.cells[0]) && is_zero_entry(next[0]) && !is_node(next.cells[0]);
  }

  /// Two nodes a row, with or without a number.
  bool is_bare_list(Rows rows) const {
    const std::optional<Row> first = rows.probe();
    if (!first || first->cells[0].empty()) return false;
    if (first->width() != 2) return first->width() == 3 && looks_numeric(first->cells[2]);
    // Two words could be a header in another language. They are nodes if one of them is known, or comes again.
    if (is_node(first->cells[0])) return true;
    while (const std::optional<Row> row = rows.probe()) {
      if (std::ranges::find_first_of(row->cells, std::span(first->cells).first(2)) != row->cells.end()) return true;
    }
    return false;
  }

 private:
  bool is_node(const std::string& cell) const { return names_.contains(case_folded(cell)); }
  bool are_distinct_nodes(std::span<const std::string> cells) const {
    std::unordered_set<std::string_view> seen;
    return std::ranges::all_of(cells,
                               [&](const std::string& cell) { return is_node(cell) && seen.insert(cell).second; });
  }

  std::unordered_set<std::string> names_;
  /// The number of nodes if the file may be a traffic matrix, and otherwise 0.
  std::size_t matrix_size_ = 0;
};

bool ends_in_number(const Row& row) { return row.width() > 2 && looks_numeric(row.cells[row.width() - 1]); }

bool read_under_header(Rows rows, const Shapes& shapes, Draft& draft) {
  for (std::size_t skipped = 0; skipped <= max_title_rows; ++skipped) {
    std::optional<Row> header = rows.probe();
    if (!header) break;
    const std::optional<Row> next = Rows(rows).probe();
    // With blanks between the cells, a title such as "Links from A to B" would pass for a header.
    if (rows.separator() == ' ' && (!next || next->width() < header->width())) continue;
    if (is_list_header(*header)) {
      read_list(*header, rows, draft);
    } else if (next && shapes.is_row_of_names(*header, *next)) {
      const bool named_rows = next->width() > header->width();
      if (named_rows) header->cells.emplace(header->cells.begin());
      read_matrix(*header, named_rows, rows, draft);
    } else if (next && shapes.is_matrix_header(*header, *next)) {
      read_matrix(*header, true, rows, draft);
    } else if (next && ends_in_number(*header) && next->width() == header->width() && !is_list_header(*next)) {
      break;  // the data has begun, under no header
    } else {
      continue;
    }
    if (skipped > 0)
      draft.note(fmt::format("the header is on line {}; what stands above it is not read", header->line));
    return true;
  }
  return false;
}

}  // namespace

void require_columns(const Row& row, std::size_t least, std::size_t most, const Draft& draft) {
  if (row.cells.size() < least)
    draft.fail(row.line, fmt::format("the row has {} of {} cells; is the file cut short?", row.cells.size(), least));
  if (row.width() > most) {
    draft.fail(row.line,
               fmt::format("the row has {} cells and the table {} columns; quote a name or a number that holds "
                           "the separator",
                           row.width(), most));
  }
}

bool read_headed_table(std::string_view text, Draft& draft) {
  const Shapes shapes(draft);
  return !with_any_separator(text, draft, [&](Rows rows) { return shapes.is_bare_matrix(rows); }) &&
         with_any_separator(text, draft, [&](Rows rows) { return read_under_header(rows, shapes, draft); });
}

bool read_bare_table(std::string_view text, Draft& draft) {
  const Shapes shapes(draft);
  const auto as_matrix = [&](Rows rows) {
    if (!shapes.is_bare_matrix(rows)) return false;
    Row header{.line = 1};
    for (const NodeId node : draft.network->nodes()) header.cells.push_back((*draft.network)[node].id);
    draft.note("the matrix has no names, so its rows and columns are in the order of the network's nodes");
    read_matrix(header, false, rows, draft);
    return true;
  };
  const auto as_list = [&](Rows rows) {
    if (!shapes.is_bare_list(rows)) return false;
    Row header{{"from", "to"}};
    if (Rows(rows).next()->width() == 3)
      header.cells.emplace_back(draft.purpose == Purpose::demands ? "volume" : "cost");
    draft.note("no header, so the columns are read as " + some_of(header.cells));
    read_list(header, rows, draft);
    return true;
  };
  const auto as_half_header = [&](Rows rows) {
    const std::optional<Row> first = rows.probe();
    if (first && rows.separator() != ' ') refuse_half_header(*first, draft);
    return false;
  };
  return with_any_separator(text, draft, as_matrix) || with_any_separator(text, draft, as_list) ||
         with_any_separator(text, draft, as_half_header);
}

}  // namespace survopt::formats
