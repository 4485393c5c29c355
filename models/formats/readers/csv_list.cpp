#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/fields.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/tables.hpp"

namespace survopt::formats {
namespace {

/// The meaning of each column of a list.
std::vector<Meaning> column_meanings(const Row& header, Subject subject) {
  std::vector<Meaning> meanings;
  for (const std::string& cell : header.cells) meanings.push_back(meaning_of(cell, subject));
  if (std::ranges::count(meanings, Field::from, &Meaning::field) > 0 ||
      std::ranges::all_of(meanings, [](const Meaning& meaning) { return meaning.field == Field::none; })) {
    return meanings;
  }
  // Single letters could as well be the nodes of a first row, so they count only beside a name that is known.
  for (std::size_t column = 1; column < meanings.size(); ++column) {
    const std::string pair = lower_case(header.cells[column - 1] + " " + header.cells[column]);
    if (pair != "a b" && pair != "a z" && pair != "u v" && pair != "i j" && pair != "s t") continue;
    meanings[column - 1] = {Field::from};
    meanings[column] = {Field::to};
  }
  return meanings;
}

/// The names in a cell, between blanks, commas, semicolons or bars.
std::vector<Mention> names_in(const Mention& cell, Draft& draft) {
  std::string text(cell.text);
  std::ranges::replace_if(text, [](char letter) { return letter == ',' || letter == ';' || letter == '|'; }, ' ');
  std::vector<Mention> names;
  std::string_view rest = text;
  for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest))
    names.push_back(draft.mention({word, cell.line}));
  return names;
}

std::string_view without_currency(std::string_view cost) {
  for (const std::string_view sign : {"$", "€", "£"}) {
    if (cost.starts_with(sign)) return trim(cost.substr(sign.size()));
    if (cost.ends_with(sign)) return trim(cost.substr(0, cost.size() - sign.size()));
  }
  return cost;
}

class ListReader {
 public:
  ListReader(const Row& header, const Rows& rows, Draft& draft)
      : header_(header),
        draft_(draft),
        of_demands_(draft.purpose == Purpose::demands),
        meanings_(column_meanings(header, of_demands_ ? Subject::demand : Subject::link)),
        numbers_(rows, [this](std::size_t column) { return is_numeric(column); }, draft) {
    choose_columns();
    note_unread_columns();
  }

  void read(Rows rows) {
    for (bool first = true; const std::optional<Row> row = rows.next(); first = false) {
      if (row->cells == header_.cells || (row->width() == 1 && row->cells[0].starts_with('#'))) continue;
      if (cell(*row, Field::from).text.empty() || cell(*row, Field::to).text.empty()) {
        if (std::ranges::any_of(row->cells, is_total)) {
          draft_.note(fmt::format("the totals on line {} are not read", row->line));
          continue;
        }
        if (first && take_units(*row)) continue;
      }
      require_columns(*row, needed_, header_.cells.size(), draft_);
      of_demands_ ? read_demand(*row) : read_link(*row);
    }
  }

 private:
  std::optional<std::size_t>& column_of(Field field) { return columns_[static_cast<std::size_t>(field)]; }
  Mention cell(const Row& row, Field field) {
    return column_of(field) ? row[*column_of(field)] : Mention{"", row.line};
  }
  bool is_numeric(std::size_t column) const {
    if (column >= meanings_.size()) return false;
    constexpr std::array numeric{Field::cost,       Field::length,       Field::delay,         Field::capacity,
                                 Field::volume,     Field::surviving,    Field::speed,         Field::installed,
                                 Field::setup_cost, Field::routing_cost, Field::unavailability};
    return std::ranges::count(numeric, meanings_[column].field) > 0;
  }

  void choose_columns() {
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      const Meaning& meaning = meanings_[column];
      if (meaning.field == Field::none) continue;
      std::optional<std::size_t>& chosen = column_of(meaning.field);
      if (chosen && meanings_[*chosen].rank == meaning.rank) {
        draft_.fail(header_.line, "the columns " + quote(header_.cells[*chosen]) + " and " +
                                      quote(header_.cells[column]) + " say the same thing; keep one of them");
      }
      if (!chosen || meaning.rank < meanings_[*chosen].rank) chosen = column;
    }
    if (column_of(Field::routing_cost) &&
        !(column_of(Field::cost) && outranks_routing_cost(meanings_[*column_of(Field::cost)])))
      column_of(Field::cost) = column_of(Field::routing_cost);
    if (!column_of(Field::capacity) && column_of(Field::speed)) {
      column_of(Field::capacity) = column_of(Field::speed);
      draft_.drawn_speeds = true;
    }
    for (const std::optional<std::size_t>& column : columns_) needed_ = std::max(needed_, column ? *column + 1 : 0);
    if (!column_of(Field::from) || !column_of(Field::to))
      draft_.fail(header_.line, "the header needs the columns 'from' and 'to'");
  }
  void note_unread_columns() {
    std::vector<std::string> unread;
    std::string hint;
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      const std::string& name = header_.cells[column];
      if (name.empty() || column_of(meanings_[column].field) == column) continue;
      unread.push_back(name);
      if (!hint.empty() || meanings_[column].field != Field::none) continue;
      if (!of_demands_ && draft_.purpose == Purpose::instance &&
          meaning_of(name, Subject::demand).field == Field::volume) {
        hint = "; if this is a list of demands, give it with --demands";
      } else if (name.size() > 3) {
        hint = of_demands_ ? suggestion(name, {"volume", "surviving", "working"})
                           : suggestion(name, {"cost", "weight", "length", "delay", "capacity"});
      }
    }
    if (!unread.empty()) draft_.note("columns that are not read: " + some_of(unread) + hint);
    if (of_demands_ && !column_of(Field::volume)) draft_.note("no column 'volume', so each demand is one unit");
  }
  /// Takes a row below the header that names no node and holds no number for the units of the columns.
  bool take_units(const Row& row) {
    if (!cell(row, Field::from).text.empty() || !cell(row, Field::to).text.empty()) return false;
    if (std::ranges::any_of(row.cells, looks_numeric)) return false;
    for (const Field field : {Field::length, Field::delay}) {
      std::string unit(cell(row, field).text);
      std::erase_if(unit, [](char letter) { return std::string_view("()[]-").find(letter) != std::string_view::npos; });
      if (!unit.empty()) meanings_[*column_of(field)].unit = unit;
    }
    draft_.note(fmt::format("line {} is read as the units of the columns", row.line));
    return true;
  }

  std::optional<double> amount(const Row& row, Field field) {
    Mention value = cell(row, field);
    if (value.text.empty()) return std::nullopt;
    const std::size_t column = *column_of(field);
    if (field == Field::cost || field == Field::setup_cost || field == Field::routing_cost)
      value.text = without_currency(value.text);
    const std::string_view unit = take_unit(value.text, field);
    return in_base_unit(numbers_.amount(value, printable(header_.cells[column])),
                        unit.empty() ? meanings_[column].unit : unit, field, row.line, draft_);
  }
  Mention end(const Row& row, Field field) {
    return draft_.mention(cell(row, field), field == Field::from ? "the first node" : "the second node");
  }
  void read_link(const Row& row) {
    const auto module_figure = [&](const Mention& value, Field) {
      return numbers_.amount({without_currency(value.text), value.line}, "figure of a module");
    };
    LinkEntry link{{draft_.keep(cell(row, Field::id)), row.line},
                   end(row, Field::from),
                   end(row, Field::to),
                   amount(row, Field::cost),
                   amount(row, Field::capacity),
                   amount(row, Field::length),
                   amount(row, Field::delay),
                   amount(row, Field::installed),
                   modules_in(cell(row, Field::modules), module_figure, draft_),
                   amount(row, Field::setup_cost),
                   amount(row, Field::routing_cost),
                   amount(row, Field::unavailability)};
    // SRLGs refer to links by id, so each gets one before twins are joined.
    if (column_of(Field::srlg) && link.id.text.empty())
      link.id = draft_.mention({fmt::format("L{}", draft_.links.size() + 1), row.line});
    for (const Mention& group : names_in(cell(row, Field::srlg), draft_)) {
      const auto [place, is_new] = srlgs_.emplace(group.text, draft_.srlgs.size());
      if (is_new) draft_.srlgs.push_back({group});
      draft_.srlgs[place->second].links.push_back(link.id);
    }
    draft_.add(link);
  }
  void read_demand(const Row& row) {
    DemandEntry demand{end(row, Field::from), end(row, Field::to)};
    const std::optional<double> volume = amount(row, Field::volume);
    if (!volume && column_of(Field::volume)) draft_.fail(row.line, "the volume is missing");
    demand.volume = volume.value_or(1);
    demand.surviving = amount(row, Field::surviving);
    demand.working = names_in(cell(row, Field::working), draft_);
    draft_.add(std::move(demand));
  }

  const Row& header_;
  Draft& draft_;
  bool of_demands_;
  std::vector<Meaning> meanings_;
  TableNumbers numbers_;
  std::array<std::optional<std::size_t>, field_count> columns_;
  /// How many cells a row must have.
  std::size_t needed_ = 0;
  std::unordered_map<std::string_view, std::size_t> srlgs_;
};

}  // namespace

bool is_list_header(const Row& row) {
  return std::ranges::any_of(std::array{Subject::link, Subject::demand}, [&](Subject subject) {
    const std::vector<Meaning> meanings = column_meanings(row, subject);
    return std::ranges::count(meanings, Field::from, &Meaning::field) > 0 &&
           std::ranges::count(meanings, Field::to, &Meaning::field) > 0;
  });
}

void refuse_half_header(const Row& row, const Draft& draft) {
  const std::vector<Meaning> meanings = column_meanings(row, Subject::link);
  for (std::size_t column = 0; meanings.size() > 1 && column < meanings.size(); ++column) {
    const Field field = meanings[column].field;
    if (field != Field::from && field != Field::to) continue;
    draft.fail(row.line, fmt::format("the header has the column {}, but no column '{}' for the other end",
                                     quote(row.cells[column]), field == Field::from ? "to" : "from"));
  }
}

void read_list(const Row& header, Rows rows, Draft& draft) {
  draft.format = "CSV list";
  draft.lists_nodes = false;
  ListReader(header, rows, draft).read(rows);
}

}  // namespace survopt::formats
