#pragma once

#include <string>
#include <vector>

namespace survopt {

inline constexpr std::size_t screen_lines = 40;
inline constexpr std::size_t screen_columns = 120;

/// Aligned columns for a terminal. Cells are made printable.
class Table {
 public:
  /// A heading that starts with '>' stands over a column that is aligned to the right.
  explicit Table(std::vector<std::string> headings);

  void add(std::vector<std::string> cells);
  /// Shows at most `most_rows`, and then says how many more there are.
  std::string text(std::size_t most_rows = 100) const;
  /// Cuts cells of text short until the lines fit a screen, those of the last column first. Returns whether it cut any.
  bool narrow_to_screen();

 private:
  std::vector<std::size_t> widths(std::size_t rows) const;

  std::vector<bool> to_the_right_;
  std::vector<std::vector<std::string>> rows_;
};

/// The line under a table that is cut short; empty if no row is left out.
std::string omission_line(std::size_t left_out);

/// One entry of a summary: a label, and its value in a common column. A value too long for a screen goes on below.
std::string summary_line(std::string_view label, std::string_view value);

/// Printable text, cut to `width` characters with "..." at its end if it is longer.
std::string shortened(std::string_view text, std::size_t width);

}  // namespace survopt
