#include <fmt/format.h>

#include <utility>

#include "survopt/drivers/report/sheets/sheets.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/readable.hpp"

namespace survopt::report {
namespace {

/// Spreadsheets run such text even if it is in quotes.
bool starts_formula(std::string_view text) {
  const std::string_view rest = trim(text);
  return !rest.empty() && rest.find_first_of("=+-@") == 0 && !parse_number(rest);
}

void append_quoted(std::string& line, std::string_view text) {
  line += '"';
  for (const char character : text) line.append(character == '"' ? 2 : 1, character);
  line += '"';
}

}  // namespace

Notes write_csv(const ResultTable& table, const std::string& path) {
  constexpr std::size_t piece = std::size_t{1} << 16U;
  std::size_t guarded = 0;
  std::string text;
  const auto append_line = [&](const TableRow& cells) {
    for (const TableCell& cell : cells) {
      if (&cell != cells.data()) text += ',';
      if (cell.is_number()) text += fmt::format("{:.15g}", cell.number() + 0.0);
      if (!cell.is_text()) continue;
      const bool is_formula = starts_formula(cell.text());
      guarded += is_formula ? 1 : 0;
      append_quoted(text, is_formula ? "'" + cell.text() : cell.text());
    }
    text += '\n';
  };
  write_file(path, [&](const TextSink& sink) {
    TableRow keys;
    for (const TableColumn& column : table.columns) keys.emplace_back(column.key);
    append_line(keys);
    for (std::size_t index = 0; index < table.size; ++index) {
      append_line(table.row(index));
      if (text.size() >= piece) sink(std::exchange(text, {}));
    }
    sink(text);
  });
  if (guarded == 0) return {};
  return {
      fmt::format("an apostrophe stands before the text of {}, which a spreadsheet would run as a formula; a "
                  "workbook needs none",
                  readable_count(guarded, "cell"))};
}

}  // namespace survopt::report
