#include "survopt/models/formats/readers/list_columns.hpp"

#include <algorithm>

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
  choose();
  if (!of(Field::from) || !of(Field::to)) draft_.fail(header_.line, "the header needs the columns 'from' and 'to'");
  refuse_doubles();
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

void ListColumns::refuse_doubles() const {
  for (std::size_t column = 0; column < meanings_.size(); ++column) {
    const Meaning& meaning = meanings_[column];
    const std::optional<std::size_t> best = of(meaning.field);
    if (!best || best == column || west_length_ == column || meanings_[*best].rank != meaning.rank) continue;
    // Of "From site" and "From city", the first will do.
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
                                 header_.stored_as_number.empty() &&
                                 meaning_of(name, Subject::demand).field == Field::volume;
    const std::string as_demands = could_be_volume ? "; if this is a list of demands, give it with --demands" : "";
    if (name.empty() || west_length_ == column) continue;
    if (of(meaning.field) == column) {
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
    if (!unit.empty()) meanings_[column].unit = unit;
  }
  draft_.note(draft_.line_name(row.line) + " is read as the units of the columns");
}

}  // namespace survopt::formats
