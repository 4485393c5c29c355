#include "survopt/models/formats/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

std::size_t characters(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; });
}

/// The bytes that the first `count` characters take.
std::size_t bytes_of_first(std::string_view text, std::size_t count) {
  std::size_t end = 0;
  for (; end < text.size(); ++end) {
    if (characters(text.substr(end, 1)) == 1 && count-- == 0) break;
  }
  return end;
}

}  // namespace

Table::Table(std::vector<std::string> headings) {
  for (std::string& heading : headings) {
    to_the_right_.push_back(heading.starts_with('>'));
    if (to_the_right_.back()) heading.erase(0, 1);
  }
  add(std::move(headings));
}

void Table::add(std::vector<std::string> cells) {
  cells.resize(to_the_right_.size());
  for (std::string& cell : cells) cell = printable(cell);
  rows_.push_back(std::move(cells));
}

std::vector<std::size_t> Table::widths(std::size_t rows) const {
  std::vector<std::size_t> widths(to_the_right_.size());
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < widths.size(); ++column)
      widths[column] = std::max(widths[column], characters(rows_[row][column]));
  }
  return widths;
}

bool Table::narrow_to_screen() {
  constexpr std::size_t least_of_last = 20;
  constexpr std::size_t least = 8;
  std::vector<std::size_t> room = widths(rows_.size());
  const std::size_t needed = std::accumulate(room.begin(), room.end(), 2 * room.size());
  for (std::size_t line = needed; line > screen_columns + 2; --line) {
    std::size_t* widest = nullptr;
    for (std::size_t column = 0; column < room.size(); ++column) {
      if (!to_the_right_[column] && room[column] > (widest != nullptr ? *widest : least)) widest = &room[column];
    }
    if (widest == nullptr) break;
    --(!to_the_right_.back() && room.back() > least_of_last ? room.back() : *widest);
  }
  for (std::vector<std::string>& row : rows_) {
    for (std::size_t column = 0; column < room.size(); ++column) row[column] = shortened(row[column], room[column]);
  }
  return needed > screen_columns + 2;
}

std::string Table::text(std::size_t most_rows) const {
  const std::size_t shown = std::min(rows_.size() - 1, most_rows) + 1;
  const std::vector<std::size_t> widths = this->widths(shown);
  std::string text;
  for (std::size_t row = 0; row < shown; ++row) {
    std::string line;
    for (std::size_t column = 0; column < widths.size(); ++column) {
      const std::string& cell = rows_[row][column];
      const std::string padding(widths[column] - characters(cell), ' ');
      line += (to_the_right_[column] ? padding + cell : cell + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text + omission_line(rows_.size() - shown);
}

std::string omission_line(std::size_t left_out) {
  return left_out == 0 ? "" : fmt::format("... and {} more; --json has them all\n", left_out);
}

std::string summary_line(std::string_view label, std::string_view value) {
  constexpr std::size_t label_width = 19;
  const std::string shown = printable(value);
  std::string text;
  for (std::string_view rest = shown;; label = "") {
    const std::size_t room = bytes_of_first(rest, screen_columns - label_width - 1);
    // A word that is longer than a line, such as a path, stays whole.
    std::size_t end = room < rest.size() ? rest.rfind(' ', room) : rest.size();
    if (end == std::string_view::npos) end = std::min(rest.find(' '), rest.size());
    text += fmt::format("{:<{}} {}\n", label, label_width, rest.substr(0, end));
    if (end == rest.size()) return text;
    rest.remove_prefix(end + 1);
  }
}

std::string shortened(std::string_view text, std::size_t width) {
  constexpr std::string_view dots = "...";
  if (characters(text) <= width) return std::string(text);
  std::size_t end = bytes_of_first(text, width - dots.size());
  // Half a word could read as another name.
  if (const std::size_t space = text.rfind(' ', end); space != std::string_view::npos && space >= end / 2) end = space;
  return std::string(text.substr(0, end)).append(dots);
}

}  // namespace survopt
