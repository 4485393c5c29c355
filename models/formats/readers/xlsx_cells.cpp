#include "survopt/models/formats/readers/xlsx_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/load.hpp"
#include "survopt/models/formats/readers/units.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

/// Excel's own limits.
constexpr std::size_t max_sheet_rows = 1'048'576;
constexpr std::size_t max_sheet_columns = 16'384;

std::optional<std::size_t> index_in(std::string_view text) {
  std::size_t index = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), index);
  return error == std::errc() && end == text.end() ? std::optional(index) : std::nullopt;
}

/// Both count from 1; 0 stands for none.
struct CellPlace {
  std::size_t column = 0;
  std::size_t row = 0;
};

/// Reads a reference such as "AB12".
CellPlace cell_place(std::string_view reference) {
  CellPlace place;
  for (; !reference.empty() && reference[0] >= 'A' && reference[0] <= 'Z'; reference.remove_prefix(1))
    place.column = std::min(place.column * 26 + (reference[0] - 'A' + 1), max_sheet_columns + 1);
  place.row = index_in(reference).value_or(0);
  return place;
}

/// The text of a string item, whether plain or in runs with formats of their own.
std::string item_text(const XmlElement& item) {
  std::string text(item.child("t").untrimmed_text());
  for (const XmlElement& run : item.children("r")) text += run.child("t").untrimmed_text();
  return text;
}

/// In quotes and on one line; empty if it is blank.
std::string quoted_cell(std::string text) {
  constexpr std::string_view carriage_return = "_x000D_";
  text = normalized(std::move(text));
  std::string cell;
  for (std::string_view rest = trim(text); !rest.empty();) {
    if (rest.starts_with(carriage_return)) {
      rest.remove_prefix(carriage_return.size());
      continue;
    }
    if (rest[0] != '\r') cell += rest[0] == '\n' || rest[0] == '\t' ? ' ' : rest[0];
    if (rest[0] == '"') cell += '"';
    rest.remove_prefix(1);
  }
  return cell.empty() ? cell : '"' + cell + '"';
}

bool is_date_format(std::string_view code) {
  char closing = 0;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char sign = code[at];
    if (closing != 0) {
      if (sign == closing) closing = 0;
    } else if (sign == '"' || sign == '[') {
      closing = sign == '[' ? ']' : sign;
    } else if (sign == '\\' || sign == '_' || sign == '*') {
      ++at;
    } else if (std::string_view("dmyhsDMYHS").find(sign) != std::string_view::npos) {
      // Some writers leave a unit without quotes, as in "0 km".
      return code.substr(0, at).find_first_of("0#") == std::string_view::npos;
    }
  }
  return false;
}

/// The unit at the end of a format such as `0.0 "mi"`, if it is a known one.
std::string format_unit(std::string_view code) {
  code = code.substr(0, code.find(';'));
  const std::size_t end = code.find_last_of("0#");
  if (end == std::string_view::npos) return "";
  // A comma there shows thousands, so the unit is not that of the stored number; it stays, and matches none.
  std::string text(code.substr(end + 1));
  std::erase_if(text, [](char sign) { return sign == '"' || sign == '\\' || sign == ' '; });
  const bool is_rate_unit = (text.size() > 1 || text == "G") && rate_scale(text);
  const bool known = is_rate_unit || unit_scale(text, Field::length) || unit_scale(text, Field::delay);
  return known || code.substr(end + 1) == "%" ? text : "";
}

/// A cell that is merged with those below it holds the value of them all.
class MergedCells {
 public:
  explicit MergedCells(const XmlElement& sheet) {
    for (const XmlElement& merge : sheet.child("mergeCells").children("mergeCell")) {
      const std::string_view range = merge.attribute("ref").text;
      const CellPlace first = cell_place(range.substr(0, range.find(':')));
      const CellPlace last = cell_place(range.substr(range.find(':') + 1));
      if (last.row > first.row) last_rows_[{first.row, first.column}] = last.row;
    }
  }

  /// For each row in turn, with its cells by column.
  void fill(std::size_t row, std::map<std::size_t, std::string>& cells) {
    std::erase_if(open_, [&](const auto& entry) { return entry.second.first < row; });
    for (const auto& [column, merge] : open_) cells.emplace(column, merge.second);
    for (const auto& [column, text] : cells) {
      if (const auto merge = last_rows_.find({row, column}); merge != last_rows_.end())
        open_[column] = {merge->second, text};
    }
  }

 private:
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> last_rows_;
  /// By column: the last row, and the text.
  std::map<std::size_t, std::pair<std::size_t, std::string>> open_;
};

}  // namespace

void CellTexts::read_shared_strings(const XmlElement& root) {
  for (const XmlElement& item : root.children("si")) shared_.push_back(quoted_cell(item_text(item)));
}

void CellTexts::read_styles(const XmlElement& root) {
  std::map<std::size_t, Style> own_formats;
  for (const XmlElement& format : root.child("numFmts").children("numFmt")) {
    const std::string_view code = format.attribute("formatCode").text;
    own_formats[index_in(format.attribute("numFmtId").text).value_or(0)] = {.date = is_date_format(code),
                                                                            .unit = format_unit(code)};
  }
  std::vector<bool> struck_fonts;
  for (const XmlElement& font : root.child("fonts").children("font")) {
    const std::string_view value = font.child("strike").attribute("val").text;
    struck_fonts.push_back(font.child("strike") && value != "0" && value != "false");
  }
  for (const XmlElement& style : root.child("cellXfs").children("xf")) {
    const std::size_t format = index_in(style.attribute("numFmtId").text).value_or(0);
    const Style built_in{.date = (format >= 14 && format <= 22) || (format >= 45 && format <= 47),
                         .unit = format == 9 || format == 10 ? "%" : ""};
    styles_.push_back(own_formats.contains(format) ? own_formats[format] : built_in);
    const std::size_t font = index_in(style.attribute("fontId").text).value_or(0);
    styles_.back().struck_out = font < struck_fonts.size() && struck_fonts[font];
  }
}

const CellTexts::Style& CellTexts::style_of(const XmlElement& cell) const {
  static const Style plain{};
  const std::size_t index = index_in(cell.attribute("s").text).value_or(0);
  return index < styles_.size() ? styles_[index] : plain;
}

std::string CellTexts::cell_text(const XmlElement& cell, std::size_t line) const {
  const std::string_view type = cell.attribute("t").text;
  const std::string_view value = cell.child("v").text().text;
  if (type == "inlineStr") return quoted_cell(item_text(cell.child("is")));
  // Programs write formulas without calculating them. Such a cell must not pass for an empty one.
  if (value.empty())
    return cell.child("f") && type != "str"
               ? quoted_cell("=" + std::string(cell.child("f").text().text) + " (never calculated)")
               : "";
  if (type == "s") {
    const std::size_t index = index_in(value).value_or(shared_.size());
    if (index >= shared_.size()) draft_.fail(line, "the workbook is damaged: a cell's text is not there");
    return shared_[index];
  }
  if (type == "b") return quoted_cell(value == "0" ? "FALSE" : "TRUE");
  const std::optional<double> number = type.empty() || type == "n" ? parse_number(value) : std::nullopt;
  if (!number) return quoted_cell(std::string(value));
  const Style& style = style_of(cell);
  // Excel makes a date of an entry like 1.5 or 3-4, and keeps it as a count of days.
  if (style.date) return quoted_cell(fmt::format("date {}", *number));
  // Excel shows fifteen digits; those beyond are noise.
  return fmt::format("{:.15g}{}{}", *number, style.unit.empty() ? "" : " ", style.unit);
}

std::string CellTexts::sheet_text(const XmlElement& root, std::size_t line, std::size_t room) const {
  MergedCells merged(root);
  std::string text;
  std::size_t row = 0;
  std::size_t rows_written = 0;
  bool struck_out = false;
  const auto require_room = [&](std::size_t more) {
    if (text.size() + more > room)
      draft_.fail(line + row,
                  fmt::format("the sheets hold more text than the limit of {} MiB", max_instance_bytes >> 20U));
  };
  for (const XmlElement& element : root.child("sheetData").children("row")) {
    const std::size_t stated = index_in(element.attribute("r").text).value_or(row + 1);
    if (stated <= row || stated > max_sheet_rows)
      draft_.fail(line, "the workbook is damaged: its rows are out of order");
    row = stated;
    std::map<std::size_t, std::string> cells;
    std::size_t column = 0;
    std::size_t bytes = 0;
    for (const XmlElement& cell : element.children("c")) {
      column = std::max(column + 1, cell_place(cell.attribute("r").text).column);
      if (column > max_sheet_columns)
        draft_.fail(line + row, fmt::format("more columns than the limit of {}", max_sheet_columns));
      std::string content = cell_text(cell, line + row);
      require_room(bytes += content.size());
      if (content.empty()) continue;
      struck_out |= style_of(cell).struck_out;
      cells.emplace(column, std::move(content));
    }
    if (cells.empty()) continue;
    if (const std::string_view hidden = element.attribute("hidden").text; hidden == "1" || hidden == "true")
      draft_.note("the hidden rows of " + draft_.line_name(line) + " are read too");
    merged.fill(row, cells);
    text.append(row - 1 - rows_written, '\n');
    column = 1;
    for (const auto& [at, content] : cells) text.append(at - std::exchange(column, at), '\t').append(content);
    text += '\n';
    rows_written = row;
    require_room(0);
  }
  if (struck_out) draft_.note("the struck-out cells of " + draft_.line_name(line) + " are read too");
  return text;
}

}  // namespace survopt::formats
