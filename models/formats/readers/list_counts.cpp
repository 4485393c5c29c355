#include <fmt/format.h>

#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/tables.hpp"

// The line with the numbers of nodes and links that many programs write above an edge list.
namespace survopt::formats {
namespace {

struct ListCounts {
  double nodes;
  double links;
};

/// "nodes links", or "nodes nodes links" as above a sparse matrix.
std::optional<ListCounts> stated_counts(const Row& row) {
  const std::size_t width = row.width();
  if (width != 2 && (width != 3 || row.cells[0] != row.cells[1])) return std::nullopt;
  const std::optional<double> nodes = parse_number(row.cells[0]);
  const std::optional<double> links = parse_number(row.cells[width - 1]);
  if (!is_whole_number(row.cells[0]) || !is_whole_number(row.cells[width - 1]) || nodes < 2 || links < 1)
    return std::nullopt;
  return ListCounts{*nodes, *links};
}

}  // namespace

bool skip_counts(Rows& rows, Draft& draft) {
  Rows below = rows;
  const std::optional<Row> first = below.probe();
  const std::optional<ListCounts> stated = first ? stated_counts(*first) : std::nullopt;
  if (!stated) return false;
  std::unordered_set<std::string> names;
  std::size_t count = 0;
  bool wider = true;
  bool numbered = true;
  for (Rows rest = below; const std::optional<Row> row = rest.next(); ++count) {
    // Such a list is refused when it is read.
    if (row->width() < 2 || row->width() > 3 || count == Draft::max_demands) return false;
    names.insert({row->cells[0], row->cells[1]});
    wider &= row->width() > first->width();
    numbered &= is_whole_number(row->cells[0]) || is_whole_number(row->cells[1]);
  }
  if (count == 0) return false;
  const ListCounts found{static_cast<double>(names.size()), static_cast<double>(count)};
  // Each link may be listed both ways, and some nodes may have none.
  const bool links_agree = stated->links == found.links || 2 * stated->links == found.links;
  const bool could_count = links_agree && stated->nodes >= found.nodes;
  const bool named_again = names.contains(first->cells[0]) || names.contains(first->cells[1]);
  const bool unlike_links = wider || (!numbered && !named_again);
  const bool exact = stated->nodes == found.nodes && (stated->links == found.links || !names.contains(first->cells[1]));
  const std::string line = draft.line_name(first->line);
  if (could_count && (exact || unlike_links)) {
    draft.note(line + " is read as the numbers of nodes and rows; if it is a row itself, add the header 'from', 'to'");
    rows = below;
    return true;
  }
  if (wider) {
    draft.fail(first->line, fmt::format("this seems to count {} nodes and {} rows, but {} nodes in {} rows follow; "
                                        "is the file cut short?",
                                        stated->nodes, stated->links, found.nodes, found.links));
  }
  const bool swapped = stated->nodes == found.links && stated->links == found.nodes;
  if (could_count || swapped || unlike_links || (stated->nodes == found.nodes && stated->links > found.nodes))
    draft.note(line + " is read like the other rows; remove it if it only counts them and the nodes");
  return false;
}

}  // namespace survopt::formats
