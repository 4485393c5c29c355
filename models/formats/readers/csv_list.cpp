#include <algorithm>
#include <span>
#include <utility>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/list_columns.hpp"
#include "survopt/models/formats/readers/srlg_names.hpp"
#include "survopt/models/formats/readers/tables.hpp"
#include "survopt/models/formats/readers/total_rows.hpp"

namespace survopt::formats {
namespace {

/// The link ids in a cell, between blanks, commas, semicolons or bars.
std::vector<Mention> path_in(const Mention& cell, Draft& draft) {
  std::string text(is_missing(cell.text) ? "" : cell.text);
  std::ranges::replace_if(text, [](char letter) { return letter == ',' || letter == ';' || letter == '|'; }, ' ');
  std::vector<Mention> names;
  std::string_view rest = text;
  for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest))
    names.push_back(draft.mention({word, cell.line}));
  return names;
}

class ListReader {
 public:
  ListReader(const Row& header, const Rows& rows, Subject subject, Draft& draft)
      : header_(header),
        draft_(draft),
        of_demands_(subject == Subject::demand),
        columns_(header, rows, subject, draft),
        numbers_(
            rows, [this](std::size_t column) { return columns_.holds_figures(column); }, draft),
        totals_(rows, columns_.of(Field::from).value_or(0), columns_.of(Field::to).value_or(0), draft),
        srlgs_(draft) {
    for (const std::string& name : header.cells) titles_.push_back(printable(name));
  }

  void read(Rows rows) {
    const std::size_t needed = columns_.needed();
    std::size_t last_line = header_.line;
    for (bool first = true; const std::optional<Row> row = rows.next(); first = false) {
      const bool below_gap = std::exchange(last_line, row->line) + 1 < row->line && !first;
      if (row->cells == header_.cells || (row->width() == 1 && row->cells[0].starts_with('#'))) continue;
      if (take_as_remark(*row, first)) continue;
      if (below_gap && row->in_workbook()) check_below_gap(*row);
      require_columns(*row, needed, header_.cells.size(), draft_);
      of_demands_ ? read_demand(*row) : read_link(*row);
    }
    srlgs_.finish();
    if (!columns_.west_length()) return;
    draft_.undirected = true;
    draft_.note("each row is a duplex link, as long as the longer of its east and west cables");
  }

 private:
  Mention cell(const Row& row, Field field) const {
    const std::optional<std::size_t> column = columns_.of(field);
    return column ? row[*column] : Mention{"", row.line};
  }
  /// In a sheet, an empty row can end the table as well as part it.
  void check_below_gap(const Row& row) {
    if (std::ranges::none_of(row.cells, looks_numeric) &&
        meaning_of(cell(row, Field::from).text, Subject::link).field == Field::from &&
        meaning_of(cell(row, Field::to).text, Subject::link).field == Field::to)
      draft_.fail(row.line, "another table starts here; give each table a sheet of its own");
    if (!std::exchange(gap_noted_, true))
      draft_.note("the table is read on past an empty row, at " + draft_.line_name(row.line));
  }
  /// Whether the row holds totals or units, or only what stands beside the table.
  bool take_as_remark(const Row& row, bool first) {
    // A header's cells that are merged downwards stand in the row of units too.
    const bool heads_again = first && row.in_workbook() &&
                             cell(row, Field::from).text == cell(header_, Field::from).text &&
                             cell(row, Field::to).text == cell(header_, Field::to).text;
    const bool lacks_from = heads_again || cell(row, Field::from).text.empty();
    const bool lacks_to = heads_again || cell(row, Field::to).text.empty();
    if (totals_.holds_totals(row)) {
      draft_.note("the totals on " + draft_.line_name(row.line) + " are not read");
      return true;
    }
    if (!lacks_from || !lacks_to) return false;
    const auto inside = std::span(row.cells).first(std::min(row.cells.size(), header_.width()));
    if (row.in_workbook() && std::ranges::all_of(inside, &std::string::empty)) return true;
    if (!first || std::ranges::any_of(row.cells, looks_numeric)) return false;
    columns_.set_units(row);
    return true;
  }

  std::optional<double> figure_at(const Row& row, std::optional<std::size_t> column) {
    return column ? numbers_.figure(row, *column, columns_.meaning(*column), titles_[*column]) : std::nullopt;
  }
  std::optional<double> amount(const Row& row, Field field) { return figure_at(row, columns_.of(field)); }
  Mention end(const Row& row, Field field) {
    return node_name(row, columns_.of(field).value_or(0), field == Field::from ? "the first node" : "the second node",
                     draft_);
  }
  void read_link(const Row& row) {
    const auto module_figure = [&](const Mention& digits) { return numbers_.amount(digits, "figure of a module"); };
    const Mention id = cell(row, Field::id);
    const LinkEntry link{.id = {is_missing(id.text) ? "" : draft_.keep(id), row.line},
                         .from = end(row, Field::from),
                         .to = end(row, Field::to),
                         .cost = amount(row, Field::cost),
                         .capacity = amount(row, Field::capacity),
                         .length = std::max(amount(row, Field::length), figure_at(row, columns_.west_length())),
                         .delay = amount(row, Field::delay),
                         .installed = amount(row, Field::installed),
                         .modules = modules_in(cell(row, Field::modules), module_figure, draft_),
                         .setup_cost = amount(row, Field::setup_cost),
                         .routing_cost = amount(row, Field::routing_cost),
                         .unavailability = amount(row, Field::unavailability)};
    for (const std::size_t column : columns_.srlgs()) {
      refuse_broken_name(row, column, "the SRLG", draft_);
      srlgs_.add_cell(row[column]);
    }
    draft_.add(link);
  }
  void read_demand(const Row& row) {
    DemandEntry demand{end(row, Field::from), end(row, Field::to)};
    const std::optional<double> volume = amount(row, Field::volume);
    if (!volume && columns_.of(Field::volume)) draft_.fail(row.line, "the volume is missing; write 0 for no traffic");
    demand.volume = volume.value_or(1);
    demand.surviving = amount(row, Field::surviving);
    demand.working = path_in(cell(row, Field::working), draft_);
    draft_.add(std::move(demand));
  }

  const Row& header_;
  Draft& draft_;
  bool of_demands_;
  bool gap_noted_ = false;
  ListColumns columns_;
  TableNumbers numbers_;
  TotalRows totals_;
  SrlgNames srlgs_;
  /// The columns' names, for errors.
  std::vector<std::string> titles_;
};

}  // namespace

void read_list(const Row& header, const Rows& rows, Subject subject, Draft& draft) {
  draft.format = "CSV list";
  draft.lists_nodes = false;
  ListReader(header, rows, subject, draft).read(rows);
}

}  // namespace survopt::formats
