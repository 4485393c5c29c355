#include "survopt/models/formats/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

std::size_t characters(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; });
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
  rows_.push_back(std::move(cells));
}

std::string Table::text(std::size_t most_rows) const {
  const std::size_t shown = std::min(rows_.size() - 1, most_rows) + 1;
  std::vector<std::size_t> widths(to_the_right_.size());
  for (std::size_t row = 0; row < shown; ++row) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      widths[column] = std::max(widths[column], characters(printable(rows_[row][column])));
    }
  }
  std::string text;
  for (std::size_t row = 0; row < shown; ++row) {
    std::string line;
    for (std::size_t column = 0; column < widths.size(); ++column) {
      const std::string cell = printable(rows_[row][column]);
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
  return fmt::format("{:<19} {}\n", label, printable(value));
}

}  // namespace survopt
