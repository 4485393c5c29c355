#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/tables.hpp"

namespace survopt::formats {
namespace {

/// The column with the best name for the field, or the number of columns if there is none.
std::size_t best_column(const std::vector<Meaning>& meanings, Field field) {
  std::size_t best = meanings.size();
  for (std::size_t column = 0; column < meanings.size(); ++column) {
    if (meanings[column].field == field && (best == meanings.size() || meanings[column].rank < meanings[best].rank))
      best = column;
  }
  return best;
}

/// "City A" and "PoP 2" can head the ends, or be the nodes of a first row. Nodes come again.
bool names_come_again(const Row& row, std::size_t from, std::size_t to, Rows below) {
  constexpr int most_rows = 1000;
  for (int count = 0; count < most_rows; ++count) {
    const std::optional<Row> other = below.probe();
    if (!other) break;
    if (other->cells == row.cells) continue;
    for (const std::size_t column : {from, to}) {
      if ((*other)[column].text == row.cells[from] || (*other)[column].text == row.cells[to]) return true;
    }
  }
  return false;
}

}  // namespace

std::vector<Meaning> column_meanings(const Row& header, Subject subject) {
  std::vector<Meaning> meanings;
  for (const std::string& cell : header.cells) {
    Meaning meaning = meaning_of_header(cell, subject);
    meanings.push_back(meaning.loose && meaning.field == Field::id ? Meaning() : std::move(meaning));
  }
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

bool is_list_header(const Row& row, const Rows& below) {
  return std::ranges::any_of(std::array{Subject::link, Subject::demand}, [&](Subject subject) {
    const std::vector<Meaning> meanings = column_meanings(row, subject);
    const std::size_t from = best_column(meanings, Field::from);
    const std::size_t to = best_column(meanings, Field::to);
    if (from == meanings.size() || to == meanings.size()) return false;
    return !(meanings[from].loose || meanings[to].loose) || !names_come_again(row, from, to, below);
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

}  // namespace survopt::formats
