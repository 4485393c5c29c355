#include "survopt/drivers/io/formats/tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "survopt/drivers/io/formats/readers.hpp"

// Finds the separator, the header and the shape of a table.
namespace survopt::formats {
namespace {

// Commas come late, since they also stand in names and numbers.
constexpr std::array separators{'\t', ';', '|', ',', ' '};
/// How far down a header is looked for.
constexpr std::size_t max_title_rows = 30;

bool holds_entries(const Row& row, std::size_t first) {
  return std::all_of(row.cells.begin() + static_cast<std::ptrdiff_t>(first), row.cells.end(),
                     [](const std::string& cell) { return is_blank_entry(cell) || looks_numeric(cell); });
}

/// Whether the rows are one for each node of the network, with nothing on the diagonal.
bool is_bare_matrix(Rows rows, const Draft& draft) {
  if (draft.purpose != Purpose::demands) return false;
  const std::size_t nodes = draft.network->nodes().size();
  std::size_t count = 0;
  for (; const std::optional<Row> row = rows.next_if_sound(); ++count) {
    if (row->cells.size() < nodes || row->width() > nodes || !holds_entries(*row, 0)) return false;
    // Up to three columns of numbers could be a list as well.
    if (nodes <= 3 && (*row)[count].text.find_first_of("123456789") != std::string_view::npos) return false;
  }
  return count == nodes || (count > 0 && nodes > 3);
}

bool is_matrix_header(const Row& header, const Row& next) {
  if (header.width() < 3 || next.cells.size() < header.width() || next.cells[0].empty() || !holds_entries(next, 1))
    return false;
  const std::string& corner = header.cells[0];
  const auto names_end = header.cells.begin() + static_cast<std::ptrdiff_t>(header.width());
  if (std::find(header.cells.begin() + 1, names_end, "") != names_end) return false;
  if (corner.empty()) return true;
  return std::find(header.cells.begin() + 1, names_end, next.cells[0]) != names_end &&
         (!looks_numeric(corner) || header.width() > 3);
}

/// Whether the row holds only names, with no corner before them.
bool is_row_of_names(const Row& header, const Row& next, const Draft& draft) {
  const std::size_t width = header.width();
  if (draft.purpose != Purpose::demands || width < 2 || header.cells[0].empty()) return false;
  if (std::ranges::any_of(header.cells, looks_numeric)) return false;
  return next.width() == width + 1 ? holds_entries(next, 1) && next.cells[0] == header.cells[0]
                                   : next.cells.size() >= width && holds_entries(next, 0) &&
                                         next.cells[0].find_first_of("123456789") == std::string::npos &&
                                         width == draft.network->nodes().size();
}

bool read_under_header(Rows rows, Draft& draft) {
  for (std::size_t skipped = 0; skipped <= max_title_rows; ++skipped) {
    std::optional<Row> header = rows.next_if_sound();
    if (!header) break;
    const std::optional<Row> next = Rows(rows).next_if_sound();
    // With blanks between the cells, a title such as "Links from A to B" would pass for a header.
    if (rows.separator() == ' ' && (!next || next->width() < header->width())) continue;
    if (is_list_header(*header)) {
      read_list(*header, rows, draft);
    } else if (next && is_matrix_header(*header, *next)) {
      read_matrix(*header, true, rows, draft);
    } else if (next && is_row_of_names(*header, *next, draft)) {
      const bool named_rows = next->width() > header->width();
      if (named_rows) header->cells.emplace(header->cells.begin());
      read_matrix(*header, named_rows, rows, draft);
    } else if (header->width() > 1 && looks_numeric(header->cells[header->width() - 1]) && next &&
               next->width() == header->width() && header->width() > 2) {
      break;  // data has begun, and no header
    } else {
      continue;
    }
    if (skipped > 0)
      draft.note(fmt::format("the header is on line {}; what stands above it is not read", header->line));
    return true;
  }
  return false;
}

/// Whether the rows are two nodes each, with or without a number.
bool is_bare_list(Rows rows, const Draft& draft) {
  const std::optional<Row> first = rows.next_if_sound();
  if (!first || first->cells[0].empty()) return false;
  if (first->width() != 2) return first->width() == 3 && looks_numeric(first->cells[2]);
  // Two words could be a header in another language. They are nodes if one of them comes again.
  if (draft.network != nullptr) {
    for (const NodeId id : draft.network->nodes()) {
      const Node& node = (*draft.network)[id];
      if (node.id == first->cells[0] || node.label == first->cells[0]) return true;
    }
  }
  while (const std::optional<Row> row = rows.next_if_sound()) {
    if (std::ranges::count(row->cells, first->cells[0]) + std::ranges::count(row->cells, first->cells[1]) > 0)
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
  const auto each = [&](const auto& test) {
    return std::ranges::any_of(separators, [&](char separator) { return test(Rows(text, separator, draft)); });
  };
  if (each([&](const Rows& rows) { return is_bare_matrix(rows, draft); })) return false;
  return each([&](const Rows& rows) { return read_under_header(rows, draft); });
}

bool read_bare_table(std::string_view text, Draft& draft) {
  for (const char separator : separators) {
    const Rows rows(text, separator, draft);
    if (!is_bare_matrix(rows, draft)) continue;
    Row header{.line = 1};
    for (const NodeId node : draft.network->nodes()) header.cells.push_back((*draft.network)[node].id);
    draft.note("the matrix has no names, so its rows and columns are in the order of the network's nodes");
    read_matrix(header, false, rows, draft);
    return true;
  }
  for (const char separator : separators) {
    const Rows rows(text, separator, draft);
    if (!is_bare_list(rows, draft)) continue;
    Row header{{"from", "to"}};
    if (Rows(rows).next()->width() == 3)
      header.cells.emplace_back(draft.purpose == Purpose::demands ? "volume" : "cost");
    draft.note("no header, so the columns are read as " + some_of(header.cells));
    read_list(header, rows, draft);
    return true;
  }
  return false;
}

}  // namespace survopt::formats
