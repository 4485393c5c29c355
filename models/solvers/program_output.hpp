#pragma once

#include <optional>
#include <string>
#include <vector>

namespace survopt::solvers {

/// The lines that are not blank, with each run of blanks as one space.
std::vector<std::string> tidy_lines(const std::string& text);

/// What follows in the first line that starts with one of the texts, in which {any} stands for any text.
std::optional<std::string> after_line_start(const std::vector<std::string>& lines,
                                            const std::vector<std::string>& texts);

/// The bound that the text starts with, or -infinity. It may have been rounded up, so half a unit of its last digit
/// is taken off.
double printed_bound(const std::string& text);

/// As in <variable name="x3" value="1"/>: the element, and its two attributes.
struct XmlLayout {
  std::string element;
  std::string name;
  std::string value;
};

// The values of the columns x0, x1, ... in a solution file, with 0 for those that it leaves out. A column's first
// mention counts: reduced costs, a basis or worse solutions may follow. Nothing if the file is in another form.

/// The number after a column's name is its value.
std::optional<std::vector<double>> read_text_values(const std::string& solution, std::size_t columns);
std::optional<std::vector<double>> read_xml_values(const std::string& solution, const XmlLayout& layout,
                                                   std::size_t columns);

}  // namespace survopt::solvers
