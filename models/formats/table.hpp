#pragma once

#include <string>
#include <vector>

namespace survopt {

/// Aligned columns for a terminal. Cells are made printable.
class Table {
 public:
  /// A heading that starts with '>' stands over a column that is aligned to the right.
  explicit Table(std::vector<std::string> headings);

  void add(std::vector<std::string> cells);
  /// Shows at most `most_rows`, and then says how many more there are.
  std::string text(std::size_t most_rows = 100) const;

 private:
  std::vector<bool> to_the_right_;
  std::vector<std::vector<std::string>> rows_;
};

/// The line under a table that is cut short; empty if no row is left out.
std::string omission_line(std::size_t left_out);

/// One line of a summary: a label, and its value in a common column.
std::string summary_line(std::string_view label, std::string_view value);

}  // namespace survopt
