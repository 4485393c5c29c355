#include "survopt/models/formats/readers/list_columns.hpp"

#include <algorithm>
#include <span>
#include <tuple>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/tables.hpp"

namespace survopt::formats {
namespace {

const char* field_title(Field field) {
  switch (field) {
    case Field::cost:
      return "cost";
    case Field::length:
      return "length";
    case Field::delay:
      return "delay";
    case Field::capacity:
      return "capacity";
    case Field::installed:
      return "installed capacity";
    case Field::volume:
      return "volume";
    case Field::srlg:
      return "SRLGs";
    default:
      return nullptr;
  }
}

}  // namespace

ListColumns::ListColumns(const Row& header, Rows rows, Subject subject, Draft& draft)
    : header_(header), draft_(draft), subject_(subject), meanings_(column_meanings(header, subject)) {
  constexpr std::size_t rows_to_judge_by = 100;
  while (first_rows_.size() < rows_to_judge_by) {
    std::optional<Row> row = rows.probe();
    if (!row) break;
    first_rows_.push_back(std::move(*row));
  }
  drop_table_beside();
  drop_demand_numbers();
  choose();
  if (!of(Field::from) || !of(Field::to)) draft_.fail(header_.line, "the header needs the columns 'from' and 'to'");
  drop_loose_rivals();
  refuse_doubles();
  pair_ends();
  gather_srlgs();
  if (const auto volume = of(Field::volume), surviving = of(Field::surviving);
      volume && surviving && meanings_[*surviving].unit.empty())
    meanings_[*surviving].unit = meanings_[*volume].unit;
  if (const std::optional<std::size_t> cost = of(Field::cost);
      of(Field::routing_cost) && !(cost && outranks_routing_cost(meanings_[*cost])))
    chosen(Field::cost) = of(Field::routing_cost);
  if (!of(Field::capacity) && of(Field::speed)) {
    chosen(Field::capacity) = of(Field::speed);
    draft_.drawn_speeds = true;
  }
  note_reading();
  if (subject == Subject::demand) require_volume();
}

bool ListColumns::shows_figures(std::size_t column, Field field) const {
  return std::ranges::any_of(first_rows_, [&](const Row& row) {
    std::string_view cell = row[column].text;
    // A volume in an unknown unit is still no reason to take one unit each.
    return looks_like_figure(cell, field) || (field == Field::volume && looks_numeric(take_word(cell)));
  });
}

bool ListColumns::counts_rows(std::size_t column) const {
  if (first_rows_.size() < 2) return false;
  double next = first_rows_[0][column].text == "0" ? 0 : 1;
  // The last row may hold totals.
  return std::ranges::all_of(first_rows_, [&](const Row& row) {
    return parse_number(row[column].text) == next++ || std::ranges::any_of(row.cells, is_total);
  });
}

/// Past an empty column, another pair of ends starts a table of its own.
void ListColumns::drop_table_beside() {
  const auto has_ends = [](std::span<const Meaning> part) {
    return std::ranges::count(part, Field::from, &Meaning::field) > 0 &&
           std::ranges::count(part, Field::to, &Meaning::field) > 0;
  };
  const auto first_end = std::ranges::find(meanings_, Field::from, &Meaning::field) - meanings_.begin();
  const std::size_t gap = std::find(header_.cells.begin() + first_end, header_.cells.end(), "") - header_.cells.begin();
  const std::span<Meaning> all = meanings_;
  if (has_ends(all.first(gap)) && has_ends(all.subspan(gap))) std::ranges::fill(all.subspan(gap), Meaning());
}

/// Beside another volume, "Demand" can head the demands' numbers or names.
void ListColumns::drop_demand_numbers() {
  const std::size_t column =
      std::ranges::find(header_.cells, "demand", [](const std::string& name) { return lower_case(name); }) -
      header_.cells.begin();
  if (column == meanings_.size() || std::ranges::count(meanings_, Field::volume, &Meaning::field) < 2) return;
  if (!shows_figures(column, Field::volume) || counts_rows(column)) meanings_[column] = {};
}

void ListColumns::choose() {
  const auto is_called = [&](const char* name) { return std::ranges::count(header_.cells, name) > 0; };
  const bool of_gnpy = is_called("Node A") && is_called("Node Z");
  for (std::size_t column = 0; column < meanings_.size(); ++column) {
    Meaning& meaning = meanings_[column];
    // "Installed" can head dates, and "Speed" words.
    const bool doubtful =
        meaning.field == Field::installed || (meaning.loose && is_figure(meaning.field) && subject_ == Subject::link);
    if (doubtful && !shows_figures(column, meaning.field)) meaning = {};
    if (meaning.field == Field::none) continue;
    std::optional<std::size_t>& best = chosen(meaning.field);
    if (of_gnpy && meaning.field == Field::length && best && header_.cells[*best] == header_.cells[column] &&
        !west_length_) {
      west_length_ = column;
    } else if (!best || meaning.rank < meanings_[*best].rank) {
      best = column;
    }
  }
}

/// Of two columns that only come close to a figure's name, neither is surely it. Only a volume cannot be done without.
void ListColumns::drop_loose_rivals() {
  for (std::optional<std::size_t>& best : chosen_) {
    if (!best) continue;
    const Field field = meanings_[*best].field;
    if (!meanings_[*best].loose || !is_figure(field) || field == Field::volume) continue;
    std::vector<std::string> names;
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      if (meanings_[column].field == field && west_length_ != column) names.push_back(header_.cells[column]);
    }
    if (names.size() < 2) continue;
    const char* title = field_title(field);
    draft_.note("the columns " + some_of(names) + " could each be the " + (title != nullptr ? title : "same figure") +
                ", so none is read; keep one of them to have it read");
    std::ranges::replace_if(meanings_, [&](const Meaning& meaning) { return meaning.field == field; }, Meaning());
    best.reset();
    if (field == Field::length) west_length_.reset();
  }
}

/// The best name for one end need not belong with the best for the other.
void ListColumns::pair_ends() {
  constexpr std::size_t most_candidates = 8;
  const auto candidates = [&](Field field) {
    std::vector<std::size_t> columns{of(field).value_or(0)};
    for (std::size_t column = 0; column < meanings_.size() && columns.size() < most_candidates; ++column) {
      if (meanings_[column].field == field) columns.push_back(column);
    }
    return columns;
  };
  const auto doubts = [&](std::size_t from, std::size_t to) {
    const std::string words = qualifier_of(header_.cells[from]);
    const bool loose = meanings_[from].loose || meanings_[to].loose;
    const bool could_be_dates = lower_case(header_.cells[from]) == "start" || lower_case(header_.cells[to]) == "end";
    // Sites that share a city must not become one node.
    const bool coarse = words == "city" || words == "town" || words == "location";
    return std::tuple(could_be_dates, loose && words != qualifier_of(header_.cells[to]), loose, coarse);
  };
  const std::vector<std::size_t> sources = candidates(Field::from);
  const std::vector<std::size_t> targets = candidates(Field::to);
  std::pair best(sources[0], targets[0]);
  for (const std::size_t from : sources) {
    for (const std::size_t to : targets) {
      if (doubts(from, to) < doubts(best.first, best.second)) best = {from, to};
    }
  }
  chosen(Field::from) = best.first;
  chosen(Field::to) = best.second;
}

void ListColumns::gather_srlgs() {
  for (std::size_t column = 0; column < meanings_.size(); ++column) {
    if (meanings_[column].field != Field::srlg) continue;
    if (of(Field::srlg) == column || header_.cells[column].find_first_of("123456789") != std::string::npos)
      srlgs_.push_back(column);
  }
}

void ListColumns::refuse_doubles() const {
  for (std::size_t column = 0; column < meanings_.size(); ++column) {
    const Meaning& meaning = meanings_[column];
    const std::optional<std::size_t> best = of(meaning.field);
    if (!best || best == column || west_length_ == column || meanings_[*best].rank != meaning.rank) continue;
    // "From site" and "From city" are no doubles, nor are "SRLG 1" and "SRLG 2".
    if (meaning.loose && !is_figure(meaning.field)) continue;
    draft_.fail(header_.line, "the columns " + quote(header_.cells[*best]) + " and " + quote(header_.cells[column]) +
                                  " say the same thing; keep one of them");
  }
}

void ListColumns::require_volume() {
  if (of(Field::volume)) return;
  for (std::size_t column = 0; column < meanings_.size(); ++column) {
    const std::string& name = header_.cells[column];
    // Spreadsheets and pandas number the rows in a first column without a name.
    const bool counts = name.empty() ? column == 0 : is_counter_name(name);
    if (meanings_[column].field != Field::none || counts || !shows_figures(column, Field::volume)) continue;
    draft_.fail(header_.line, "there is no column 'volume', and the numbers under " + quote(name) +
                                  " are not understood; call it 'volume', or remove it for one unit each");
  }
  draft_.note("no column 'volume', so each demand is one unit");
}

void ListColumns::note_reading() {
  std::vector<std::string> unread;
  std::string hint;
  for (std::size_t column = 0; column < meanings_.size(); ++column) {
    const std::string& name = header_.cells[column];
    const Meaning& meaning = meanings_[column];
    const bool could_be_volume = subject_ == Subject::link && draft_.purpose == Purpose::instance &&
                                 !header_.in_workbook() && meaning_of(name, Subject::demand).field == Field::volume;
    const std::string as_demands = could_be_volume ? "; if this is a list of demands, give it with --demands" : "";
    if (name.empty() || west_length_ == column) continue;
    if (of(meaning.field) == column || std::ranges::binary_search(srlgs_, column)) {
      if (const char* title = field_title(meaning.field); meaning.loose && title != nullptr)
        draft_.note("the column " + quote(name) + " is read as the " + title + as_demands);
      continue;
    }
    unread.push_back(name);
    if (!hint.empty() || meaning.field != Field::none) continue;
    if (could_be_volume) {
      hint = as_demands;
    } else if (name.size() > 3) {
      hint = subject_ == Subject::demand ? suggestion(name, {"volume", "surviving", "working"})
                                         : suggestion(name, {"cost", "weight", "length", "delay", "capacity"});
    }
  }
  if (!unread.empty()) draft_.note("columns that are not read: " + some_of(unread) + hint);
}

std::size_t ListColumns::needed() const {
  std::size_t count = 0;
  for (const std::optional<std::size_t>& column : chosen_) count = std::max(count, column ? *column + 1 : 0);
  return count;
}

void ListColumns::set_units(const Row& row) {
  for (std::size_t column = 0; column < meanings_.size(); ++column) {
    std::string unit(row[column].text);
    std::erase_if(unit, [](char letter) { return std::string_view("()[]-").find(letter) != std::string_view::npos; });
    if (!unit.empty() && row[column].text != header_.cells[column]) meanings_[column].unit = unit;
  }
  draft_.note(draft_.line_name(row.line) + " is read as the units of the columns");
}

}  // namespace survopt::formats
