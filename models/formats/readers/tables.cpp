#include "survopt/models/formats/readers/tables.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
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

bool is_entry(const std::string& cell) {
  return is_blank_entry(cell) || is_endless(cell) || looks_like_figure(cell, Field::volume);
}

bool is_zero_entry(const Mention& cell) { return cell.text.find_first_of("123456789") == std::string_view::npos; }

/// The cells after the first, up to the last that holds anything.
std::span<const std::string> past_corner(const Row& row) { return std::span(row.cells).first(row.width()).subspan(1); }

/// Whether three rows of three figures could be links: each joins two numbered nodes, and they are not symmetric.
bool square_could_be_list(Rows rows) {
  std::array<Row, 3> square;
  for (Row& row : square) {
    row = rows.probe().value_or(Row());
    if (!is_whole_number(row[0].text) || !is_whole_number(row[1].text) || row[0].text == row[1].text ||
        !looks_numeric(row[2].text))
      return false;
  }
  const auto mirrored = [&](std::size_t one, std::size_t other) {
    return parse_number(square[one][other].text) == parse_number(square[other][one].text);
  };
  return !mirrored(0, 1) || !mirrored(0, 2) || !mirrored(1, 2);
}

/// Tells the shapes of a table apart. For a file of demands, the names of the network's nodes help.
class Shapes {
 public:
  Shapes(const Draft& draft, Subject subject) : of_links_(subject == Subject::link) {
    if (draft.network == nullptr) return;
    for (const NodeId id : draft.network->nodes()) {
      const Node& node = (*draft.network)[id];
      names_.insert({case_folded(node.id), case_folded(node.label.empty() ? node.id : node.label)});
    }
    if (subject == Subject::demand) matrix_size_ = draft.network->nodes().size();
  }

  /// The number of nodes, if the rows are a square of numbers that no list of links could be; otherwise 0.
  std::size_t bare_adjacency_size(const Rows& rows) const {
    const std::size_t size = square_size(rows);
    return size == 3 && square_could_be_list(rows) ? 0 : size;
  }

  /// The same for any square that could be a matrix of links.
  std::size_t square_size(Rows rows) const {
    const std::optional<Row> first = rows.probe();
    if (!of_links_ || !first || first->cells[0].empty()) return 0;
    std::size_t size = first->width();
    std::size_t count = 0;
    bool zero_diagonal = true;
    for (std::optional<Row> row = first; row; row = rows.probe(), ++count) {
      if (!std::ranges::all_of(row->cells, is_entry) || count == first->cells.size()) return 0;
      size = std::max(size, row->width());
      zero_diagonal &= is_zero_entry((*row)[count]);
    }
    // Only the start of a large matrix is probed.
    if (size > 3) return count == size || (zero_diagonal && count > 1) ? size : 0;
    return size == 3 && count == 3 && zero_diagonal ? size : 0;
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

  bool is_bare_square(const Rows& rows) const { return is_bare_matrix(rows) || bare_adjacency_size(rows) > 0; }

  /// A corner, and then the names of the columns.
  bool is_matrix_header(const Row& header, const Row& next, bool next_is_header) const {
    const std::string& corner = header.cells[0];
    const std::span<const std::string> columns = past_corner(header);
    if (columns.size() < 2 || std::ranges::count(columns, "") > 0) return false;
    const auto is_named_node = [&](const std::string& cell) { return is_node(cell) && !looks_numeric(cell); };
    if (matrix_size_ > 0 && !is_node(corner) && 2 * std::ranges::count_if(columns, is_named_node) > std::ssize(columns))
      return true;
    if ((next.cells.size() < header.width() && !next.in_workbook()) || next.cells[0].empty() || next_is_header)
      return false;
    if (corner.empty()) return std::ranges::any_of(next.cells, is_entry);
    return std::ranges::count(columns, next.cells[0]) > 0 && std::ranges::all_of(past_corner(next), is_entry) &&
           (!looks_numeric(corner) || (columns.size() > 2 && !of_links_));
  }

  /// The names of a matrix's columns, with no corner before them.
  bool is_row_of_names(const Row& header, const Row& next) const {
    const std::span<const std::string> names = std::span(header.cells).first(header.width());
    if (of_links_ && names.size() > 2 && std::ranges::none_of(names, is_entry)) {
      if (!std::ranges::all_of(past_corner(next), is_entry)) return false;
      if (next.width() == names.size() + 1) return next.cells[0] == names[0];
      // With three columns, it could be a list under a header in another language.
      return names.size() > 3 && next.cells.size() >= names.size() && parse_number(next.cells[0]) == 0;
    }
    if (matrix_size_ == 0 || names.size() < 2 || !are_distinct_nodes(names)) return false;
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

  bool of_links_;
  std::unordered_set<std::string> names_;
  /// The number of nodes if the file may be a traffic matrix, and otherwise 0.
  std::size_t matrix_size_ = 0;
};

bool ends_in_number(const Row& row) { return row.width() > 2 && looks_numeric(row.cells[row.width() - 1]); }

/// The table that this row heads, if any.
std::optional<HeadedTable> table_under(Row header, const Rows& rows, const Shapes& shapes) {
  Rows below = rows;
  const std::optional<Row> next = below.probe();
  // With blanks between the cells, a title such as "Links from A to B" would pass for a header.
  if (rows.separator() == ' ' && (!next || next->width() < header.width())) return std::nullopt;
  // The columns of a matrix can be called "Site A" and "Site B" too.
  const bool names_repeat = next && header.width() > 2 && next->cells[0] == header.cells[1] &&
                            next->cells != header.cells && std::ranges::all_of(past_corner(*next), is_entry);
  if (!names_repeat && is_list_header(header, rows)) return HeadedTable{Shape::list, header, rows};
  if (!names_repeat && is_sites_header(header)) return HeadedTable{Shape::sites, header, rows};
  if (!next) return std::nullopt;
  if (shapes.is_row_of_names(header, *next)) {
    const bool named_rows = next->width() > header.width();
    if (named_rows) header.cells.emplace(header.cells.begin());
    return HeadedTable{Shape::matrix, header, rows, named_rows};
  }
  if (shapes.is_matrix_header(header, *next, is_list_header(*next, below)))
    return HeadedTable{Shape::matrix, header, rows};
  return std::nullopt;
}

std::optional<HeadedTable> first_table(Rows rows, const Shapes& shapes) {
  std::vector<std::string> titles;
  for (std::size_t skipped = 0; skipped <= max_title_rows; ++skipped) {
    const std::optional<Row> header = rows.probe();
    if (!header) break;
    if (std::optional<HeadedTable> table = table_under(*header, rows, shapes)) {
      table->below_titles = skipped > 0;
      table->captions.assign(titles.rbegin(), titles.rend());
      return table;
    }
    titles.emplace_back(trim(join(header->cells, " ")));
    Rows below = rows;
    const std::optional<Row> next = below.probe();
    if (next && ends_in_number(*header) && next->width() == header->width() && !is_list_header(*next, below))
      break;  // the data has begun, under no header
  }
  return std::nullopt;
}

bool read_bare_matrix(const Rows& rows, const Shapes& shapes, Draft& draft) {
  Row header{.line = Rows(rows).probe().value_or(Row()).line};
  if (shapes.is_bare_matrix(rows)) {
    for (const NodeId node : draft.network->nodes()) header.cells.push_back((*draft.network)[node].id);
    draft.note("the matrix has no names, so its rows and columns are in the order of the network's nodes");
  } else if (const std::size_t size = shapes.bare_adjacency_size(rows); size > 0) {
    for (std::size_t node = 0; node < size; ++node) header.cells.push_back(std::to_string(node));
    draft.note("the square of numbers is read as a matrix, with its nodes numbered from 0; a list would need a header");
  } else {
    return false;
  }
  read_matrix({Shape::matrix, header, rows, false}, subject_for(draft.purpose), draft);
  return true;
}

bool read_bare_list(Rows rows, const Shapes& shapes, Draft& draft) {
  if (shapes.square_size(rows) == 3) draft.note("the three rows are read as a list; as a matrix they would need names");
  if (!skip_counts(rows, draft) && !shapes.is_bare_list(rows)) return false;
  Row header{{"from", "to"}};
  if (Rows(rows).next().value_or(Row()).width() == 3)
    header.cells.emplace_back(draft.purpose == Purpose::demands ? "volume" : "cost");
  draft.note("no header, so the columns are read as " + some_of(header.cells));
  read_list(header, rows, subject_for(draft.purpose), draft);
  return true;
}

void refuse_sites_without_header(const Draft& draft) {
  if (draft.purpose == Purpose::sites)
    draft.fail(0, "--sites: a table needs a header that names the columns, such as 'name', 'latitude' and 'longitude'");
}

}  // namespace

Subject subject_for(Purpose purpose) {
  if (purpose == Purpose::sites) return Subject::node;
  return purpose == Purpose::demands ? Subject::demand : Subject::link;
}

std::optional<HeadedTable> find_header(const Rows& rows, Subject subject, const Draft& draft) {
  const Shapes shapes(draft, subject);
  return shapes.is_bare_square(rows) ? std::nullopt : first_table(rows, shapes);
}

void read_table(const HeadedTable& table, Subject subject, Draft& draft) {
  const auto& [shape, header, rows, named_rows, captions, below_titles] = table;
  if (shape == Shape::sites && subject != Subject::node)
    draft.fail(header.line, "this is a table of sites; give it with --sites, beside a file of links");
  if (shape != Shape::sites && subject == Subject::node) refuse_sites_without_header(draft);
  if (below_titles)
    draft.note("the header is on " + draft.line_name(header.line) + "; what stands above it is not read");
  if (shape == Shape::list) read_list(header, rows, subject, draft);
  if (shape == Shape::matrix) read_matrix(table, subject, draft);
  if (shape == Shape::sites) read_sites(header, rows, draft);
}

bool read_bare_rows(const Rows& rows, Draft& draft) {
  refuse_sites_without_header(draft);
  const Shapes shapes(draft, subject_for(draft.purpose));
  return read_bare_matrix(rows, shapes, draft) || read_bare_list(rows, shapes, draft);
}

bool read_headed_table(std::string_view text, Draft& draft) {
  const Subject subject = subject_for(draft.purpose);
  const Shapes shapes(draft, subject);
  const auto is_bare = [&](const Rows& rows) { return shapes.is_bare_square(rows); };
  return !with_any_separator(text, draft, is_bare) && with_any_separator(text, draft, [&](const Rows& rows) {
    const std::optional<HeadedTable> table = first_table(rows, shapes);
    if (table) read_table(*table, subject, draft);
    return table.has_value();
  });
}

bool read_bare_table(std::string_view text, Draft& draft) {
  refuse_sites_without_header(draft);
  const Shapes shapes(draft, subject_for(draft.purpose));
  const auto as_half_header = [&](Rows rows) {
    const std::optional<Row> first = rows.probe();
    if (first && rows.separator() != ' ') refuse_half_header(*first, draft);
    return false;
  };
  return with_any_separator(text, draft, [&](const Rows& rows) { return read_bare_matrix(rows, shapes, draft); }) ||
         with_any_separator(text, draft, [&](const Rows& rows) { return read_bare_list(rows, shapes, draft); }) ||
         with_any_separator(text, draft, as_half_header);
}

}  // namespace survopt::formats
