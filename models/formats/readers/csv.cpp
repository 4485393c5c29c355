#include "survopt/models/formats/readers/csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/units.hpp"

namespace survopt::formats {
namespace {

/// The number with a decimal point and nothing between its thousands, if it can be read with this decimal mark.
std::optional<double> number_with_mark(std::string_view cell, char mark) {
  const std::string_view whole = cell.substr(0, cell.find(mark));
  std::string plain(whole);
  if (const std::size_t first = whole.find_first_of(".,' "); first != std::string_view::npos) {
    const std::size_t start = whole.starts_with('-') || whole.starts_with('+') ? 1 : 0;
    if (first == start || first > start + 3 || whole[start] == '0' || (whole.size() - first) % 4 != 0)
      return std::nullopt;
    for (std::size_t at = start; at < whole.size(); ++at) {
      const bool between_thousands = at >= first && (at - first) % 4 == 0;
      if (between_thousands ? whole[at] != whole[first] : whole[at] < '0' || whole[at] > '9') return std::nullopt;
    }
    std::erase(plain, whole[first]);
  }
  if (whole.size() < cell.size()) plain.append(".").append(cell.substr(whole.size() + 1));
  return parse_number(plain);
}

/// Takes it off the last cell.
void part_shown_unit(Row& row) {
  std::string& cell = row.cells.back();
  const std::size_t blank = cell.find(' ');
  if (blank == std::string::npos) return;
  row.shown_units[row.cells.size() - 1] = cell.substr(blank + 1);
  cell.resize(blank);
}

/// What a cell holds from its first digit to its last: the number in "€12,50" or "12,5 km".
std::string_view digits_within(std::string_view cell) {
  const std::size_t first = cell.find_first_of("0123456789");
  if (first == std::string_view::npos || looks_numeric(cell)) return cell;
  return cell.substr(first, cell.find_last_of("0123456789") + 1 - first);
}

}  // namespace

std::size_t Row::width() const {
  std::size_t size = cells.size();
  while (size > 0 && cells[size - 1].empty()) --size;
  return size;
}

void refuse_broken_name(const Row& row, std::size_t column, std::string_view what, const Draft& draft) {
  constexpr std::string_view date = "date ";
  const std::string_view text = row[column].text;
  if (!row.in_workbook()) return;
  if (text.starts_with('=') || (text.starts_with('#') && (text.ends_with('!') || text.ends_with('?'))))
    draft.fail(row.line, fmt::format("{} is missing: it is {}", what, quote(text)));
  if (text.starts_with(date) && parse_number(text.substr(date.size())))
    draft.fail(row.line, fmt::format("{} is a date; format the cell as text and enter it again", what));
}

Mention node_name(const Row& row, std::size_t column, std::string_view what, Draft& draft) {
  const Mention cell = row[column];
  refuse_broken_name(row, column, what, draft);
  if (is_missing_name(cell.text)) draft.fail(row.line, fmt::format("{} is missing: it is {}", what, quote(cell.text)));
  return draft.mention(cell, what);
}

void require_columns(const Row& row, std::size_t least, std::size_t most, const Draft& draft) {
  // A sheet's rows end at their last filled cell, and what stands beside its table is a remark.
  if (row.in_workbook()) return;
  if (row.cells.size() < least)
    draft.fail(row.line, fmt::format("the row has {} of {} cells; is the file cut short?", row.cells.size(), least));
  if (row.width() > most) {
    draft.fail(row.line,
               fmt::format("the row has {} cells and the table {} columns; quote a name or a number that holds "
                           "the separator",
                           row.width(), most));
  }
}

Rows Rows::of_sheet(std::string_view text, std::size_t first_line, Draft& draft) {
  Rows rows(text, '\t', draft);
  rows.in_workbook_ = true;
  rows.line_ = first_line;
  return rows;
}

std::optional<Row> Rows::next() {
  constexpr std::size_t max_columns = 100'000;
  while (!rest_.empty()) {
    for (; rest_.starts_with('\n'); rest_.remove_prefix(1)) ++line_;
    Row row{.line = line_};
    skip_blanks();
    // A name may start with '#' too, but a comment has a blank after it.
    if (rest_.starts_with("# ") || rest_.starts_with("#\n") || rest_.starts_with("##"))
      rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    for (bool more = true; more;) {
      draft_->step();
      if (row.cells.size() == max_columns)
        draft_->fail(row.line, fmt::format("more columns than the limit of {}", max_columns));
      if (in_workbook_) row.stored_as_number.push_back(!rest_.starts_with('"'));
      row.cells.push_back(take_cell());
      if (row.holds_number(row.cells.size() - 1)) part_shown_unit(row);
      more = rest_.starts_with(separator_) || (separator_ == ' ' && rest_.starts_with('\t'));
      if (!rest_.empty()) rest_.remove_prefix(1);
    }
    ++line_;
    if (row.width() > 0) return row;
  }
  return std::nullopt;
}

std::optional<Row> Rows::probe() {
  const std::string_view all = rest_;
  const std::string_view window = rest_ = all.substr(0, left_to_probe_);
  std::optional<Row> row;
  try {
    row = next();
  } catch (const InputError&) {
    left_to_probe_ = 0;
    return std::nullopt;
  }
  const std::size_t taken = window.size() - rest_.size();
  rest_ = all.substr(taken);
  left_to_probe_ -= taken;
  return left_to_probe_ > 0 ? row : std::nullopt;
}

void Rows::skip_blanks() {
  rest_.remove_prefix(std::min(rest_.find_first_not_of(separator_ == '\t' ? " " : " \t"), rest_.size()));
}

std::string Rows::take_cell() {
  skip_blanks();
  std::string cell = rest_.starts_with('"') ? take_quoted() : "";
  const std::string ends{'\n', separator_, separator_ == ' ' ? '\t' : '\n'};
  const std::string_view bare = rest_.substr(0, rest_.find_first_of(ends));
  rest_.remove_prefix(bare.size());
  return std::string(trim(cell.append(bare)));
}

std::string Rows::take_quoted() {
  std::string cell;
  for (bool doubled = true; doubled;) {
    const std::size_t end = rest_.find('"', 1);
    if (end == std::string_view::npos) draft_->fail(line_, "a quote is not closed; is the file cut short?");
    cell += rest_.substr(1, end - 1);
    rest_.remove_prefix(end + 1);
    doubled = rest_.starts_with('"');
    if (doubled) cell += '"';
  }
  line_ += std::ranges::count(cell, '\n');
  return cell;
}

double TableNumbers::amount(const Mention& cell, std::string_view what) {
  const std::optional<double> with_point = number_with_mark(cell.text, '.');
  const std::optional<double> with_comma = number_with_mark(cell.text, ',');
  std::optional<double> value = with_point ? with_point : with_comma;
  if (with_point && with_comma && with_point != with_comma) {
    const char mark = cell.text.find('.') == std::string_view::npos ? ',' : '.';
    if (decimal_mark_for(cell, mark) == ',') value = with_comma;
  }
  return value && *value >= 0 ? *value : draft_.amount(value ? Mention{format_number(*value), cell.line} : cell, what);
}

std::optional<double> TableNumbers::figure(const Row& row, std::size_t column, const Meaning& meaning,
                                           std::string_view what) {
  const auto number = [&](const Mention& digits) {
    return row.holds_number(column) ? draft_.amount(digits, what) : amount(digits, what);
  };
  const auto shown = row.shown_units.find(column);
  if (shown == row.shown_units.end()) return figure_in(row[column], meaning, number, draft_);
  Meaning as_shown = meaning;
  if (shown->second == "%") {
    // The cell holds the fraction, whatever the header says.
    if (meaning.field == Field::unavailability) as_shown.unit.clear();
  } else if (is_unit_of(shown->second, meaning.field)) {
    as_shown.unit = shown->second;
  }
  return figure_in(row[column], as_shown, number, draft_);
}

char TableNumbers::decimal_mark_for(const Mention& cell, char mark) {
  if (!proven_) {
    bool point = false;
    bool comma = false;
    while (const std::optional<Row> row = rows_.next()) {
      for (std::size_t column = 0; column < row->cells.size(); ++column) {
        if (!is_numeric_(column) || row->holds_number(column)) continue;
        const std::string_view digits = digits_within(row->cells[column]);
        const bool with_point = number_with_mark(digits, '.').has_value();
        const bool with_comma = number_with_mark(digits, ',').has_value();
        point |= with_point && !with_comma;
        comma |= with_comma && !with_point;
      }
    }
    proven_ = std::string(point ? "." : "") + (comma ? "," : "");
  }
  if (proven_->size() == 1) return proven_->front();
  // Spreadsheets separate with semicolons where the decimal mark is a comma.
  if (proven_->empty() && mark == (rows_.separator() == ';' ? ',' : '.')) return mark;
  draft_.fail(cell.line, fmt::format("the number {} is ambiguous: its '{}' may mark decimals or thousands. Write it "
                                     "without the mark, or with a fourth decimal",
                                     quote(cell.text), mark));
}

bool looks_numeric(std::string_view cell) { return number_with_mark(cell, '.') || number_with_mark(cell, ','); }

bool is_whole_number(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_total(std::string_view cell) {
  if (cell.ends_with(':')) cell.remove_suffix(1);
  const std::string word = lower_case(cell);
  return word == "total" || word == "totals" || word == "sum" || word == "grand total" || word == "subtotal" ||
         word == "sub-total";
}

}  // namespace survopt::formats
