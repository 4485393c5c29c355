#include <fmt/format.h>

#include <set>

#include "survopt/drivers/report/sheets/sheets.hpp"
#include "survopt/drivers/report/sheets/xlsx_file.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readable.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::report {
namespace {

/// The start of the text that Excel counts as at most this many characters. It counts those past U+FFFF twice.
std::string_view first_in_excel(std::string_view text, std::size_t count) {
  if (text.size() <= count) return text;
  std::size_t end = 0;
  while (end < text.size()) {
    const Character next = first_character(text.substr(end));
    const std::size_t units = next.code > 0xFFFF ? 2 : 1;
    if (units > count) break;
    count -= units;
    end += std::max<std::size_t>(next.size, 1);
  }
  return text.substr(0, end);
}

/// Gives names that Excel takes: short, without certain signs, and distinct whatever their case.
class SheetNames {
 public:
  std::string take(const std::string& wanted) {
    constexpr std::size_t longest = 31;
    std::string plain = printable(wanted.empty() ? "table" : wanted);
    std::ranges::replace_if(
        plain, [](char sign) { return std::string_view("[]:*?/\\'").find(sign) != std::string_view::npos; }, '_');
    for (std::size_t number = 1;; ++number) {
      const std::string suffix = number == 1 ? "" : fmt::format(" ({})", number);
      std::string name = std::string(first_in_excel(plain, longest - suffix.size())) + suffix;
      if (taken_.insert(case_folded(name)).second) return name;
    }
  }

 private:
  /// Excel keeps "History" for itself.
  std::set<std::string> taken_{"summary", "history"};
};

/// Some rows of a table, and the sheet that they go on.
struct SheetPart {
  const ResultTable* table = nullptr;
  std::string name;
  std::size_t first = 0;
  std::size_t end = 0;
};

std::vector<SheetPart> divide_into_sheets(const std::vector<ResultTable>& tables, const WorkbookLimits& limits,
                                          Notes& notes) {
  SheetNames names;
  std::vector<SheetPart> parts;
  for (const ResultTable& table : tables) {
    std::vector<std::string> own;
    for (std::size_t first = 0; first == 0 || first < table.size; first += limits.rows - 1) {
      parts.push_back({&table, names.take(table.name), first, std::min(table.size, first + limits.rows - 1)});
      own.push_back(quote(parts.back().name));
    }
    if (own.size() > 1) {
      notes.push_back(fmt::format("a sheet holds at most {}, so the table {} is on the sheets {}",
                                  readable_count(limits.rows, "row"), quote(table.name), join(own)));
    } else if (parts.back().name != table.name) {
      notes.push_back(
          fmt::format("Excel takes no sheet called {}, so it is called {}", quote(table.name), own.front()));
    }
  }
  return parts;
}

void widen(std::vector<std::size_t>& widths, const TableRow& row) {
  constexpr std::size_t widest = 60;
  constexpr std::size_t margin = 3;
  for (std::size_t column = 0; column < row.size(); ++column) {
    const TableCell& cell = row[column];
    // A number gets room for more decimals and a percent sign, or it would show as ####.
    const std::size_t size = cell.is_text()     ? cell.text().size()
                             : cell.is_number() ? std::max<std::size_t>(8, readable_number(cell.number()).size() + 3)
                                                : 0;
    widths[column] = std::max(widths[column], std::min(widest, size + margin));
  }
}

/// Returns how many of its cells had to be cut.
std::size_t fit_cells(TableRow& row, const WorkbookLimits& limits) {
  constexpr std::string_view dots = "...";
  std::size_t cut = 0;
  for (TableCell& cell : row) {
    if (!cell.is_text() || first_in_excel(cell.text(), limits.characters).size() == cell.text().size()) continue;
    cell = std::string(first_in_excel(cell.text(), limits.characters - dots.size())).append(dots);
    ++cut;
  }
  return cut;
}

/// What one pass over a sheet's rows shows, before anything is written.
struct SheetSurvey {
  std::vector<std::string> headings;
  std::vector<CellKind> kinds;
  std::vector<std::size_t> widths;
  std::size_t cut_cells = 0;
};

SheetSurvey survey(const SheetPart& part, const WorkbookLimits& limits) {
  SheetSurvey found{.widths = std::vector<std::size_t>(part.table->columns.size())};
  for (const TableColumn& column : part.table->columns) {
    found.headings.push_back(column.key);
    found.kinds.push_back(column.kind);
  }
  widen(found.widths, {found.headings.begin(), found.headings.end()});
  for (std::size_t index = part.first; index < part.end; ++index) {
    TableRow row = part.table->row(index);
    found.cut_cells += fit_cells(row, limits);
    widen(found.widths, row);
  }
  return found;
}

void write_summary_sheet(const Sheets& sheets, const Notes& notes, const WorkbookLimits& limits, XlsxFile& file) {
  file.add_sheet("summary", {"figure", "value", "in words"}, {26, 24, 100});
  const auto add = [&](TableRow row, CellKind kind = CellKind::text) {
    fit_cells(row, limits);
    file.add_row(row, {CellKind::text, kind, CellKind::text});
  };
  add({"title", sheets.title});
  for (const std::string& warning : sheets.warnings) add({"warning", warning});
  for (const KeyFigure& figure : sheets.figures)
    add({figure.key, figure.value, figure.wording.empty() ? TableCell() : figure.wording}, figure.kind);
  add({});
  for (const ResultTable& table : sheets.tables) add({"rows of " + table.name, table.size}, CellKind::count);
  for (const std::string& note : notes) add({"note", note});
}

}  // namespace

Notes write_workbook(const Sheets& sheets, const std::string& path, const WorkbookLimits& limits) {
  constexpr std::size_t most_rows_in_memory = 50'000;
  if (limits.rows < 2 || limits.characters < 4) throw InputError("the limits of the workbook leave no room for a row");
  std::size_t rows = 0;
  for (const ResultTable& table : sheets.tables) rows += table.size;
  Notes notes;
  const std::vector<SheetPart> parts = divide_into_sheets(sheets.tables, limits, notes);
  std::vector<SheetSurvey> surveys;
  for (const SheetPart& part : parts) {
    if (const std::size_t cut = surveys.emplace_back(survey(part, limits)).cut_cells; cut > 0) {
      notes.push_back(fmt::format("a cell holds at most {}, so the sheet {} has {} cut short; CSV has the whole text",
                                  readable_count(limits.characters, "character"), quote(part.name),
                                  readable_count(cut, "cell")));
    }
  }
  XlsxFile file(path, rows > most_rows_in_memory);
  write_summary_sheet(sheets, notes, limits, file);
  for (std::size_t sheet = 0; sheet < parts.size(); ++sheet) {
    const SheetPart& part = parts[sheet];
    file.add_sheet(part.name, surveys[sheet].headings, surveys[sheet].widths);
    for (std::size_t index = part.first; index < part.end; ++index) {
      TableRow row = part.table->row(index);
      fit_cells(row, limits);
      file.add_row(row, surveys[sheet].kinds);
    }
    file.add_filter();
  }
  file.save();
  return notes;
}

}  // namespace survopt::report
