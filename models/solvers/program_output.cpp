#include "survopt/models/solvers/program_output.hpp"

#include <pugixml.hpp>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <sstream>

#include "survopt/models/base/numbers.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::solvers {
namespace {

std::vector<std::string> words_of(const std::string& line) {
  std::istringstream stream(line);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

std::optional<std::string> after_pattern(std::string_view line, std::string_view pattern) {
  constexpr std::string_view wildcard = "{any}";
  for (bool is_first = true;; is_first = false) {
    const std::string_view piece = pattern.substr(0, pattern.find(wildcard));
    const std::size_t at = line.find(piece);
    if (at == std::string_view::npos || (is_first && at > 0)) return std::nullopt;
    line.remove_prefix(at + piece.size());
    if (piece.size() == pattern.size()) return std::string(line);
    pattern.remove_prefix(piece.size() + wildcard.size());
  }
}

bool mentions_column(std::string_view text) {
  const auto is_part_of_word = [](char letter) { return std::isalnum(static_cast<unsigned char>(letter)) != 0; };
  for (std::size_t at = text.find('x'); at != std::string_view::npos; at = text.find('x', at + 1)) {
    const bool has_digit = at + 1 < text.size() && text[at + 1] >= '0' && text[at + 1] <= '9';
    if (has_digit && (at == 0 || !is_part_of_word(text[at - 1]))) return true;
  }
  return false;
}

class ColumnValues {
 public:
  explicit ColumnValues(std::size_t columns) : values_(columns), seen_(columns) {}

  void take(std::string_view name, std::string_view number) {
    std::size_t column = values_.size();
    if (!name.starts_with('x') || std::from_chars(name.begin() + 1, name.end(), column).ptr != name.end()) return;
    const std::optional<double> value = parse_number(number);
    is_readable_ = is_readable_ || value.has_value();
    if (column >= values_.size() || seen_[column] || !value) return;
    seen_[column] = true;
    values_[column] = *value;
  }

  /// A file that was not understood must not pass for a point of zeros.
  std::optional<std::vector<double>> of(const std::string& solution) const {
    return is_readable_ || !mentions_column(solution) ? std::optional(values_) : std::nullopt;
  }

 private:
  std::vector<double> values_;
  std::vector<bool> seen_;
  bool is_readable_ = false;
};

/// Visits the elements in the order of the file.
class XmlColumns : public pugi::xml_tree_walker {
 public:
  XmlColumns(const XmlLayout& layout, ColumnValues& values) : layout_(layout), values_(values) {}

  bool for_each(pugi::xml_node& node) override {
    const auto attribute = [&](const std::string& name) { return trim(node.attribute(name.c_str()).value()); };
    if (node.name() == layout_.element) values_.take(attribute(layout_.name), attribute(layout_.value));
    return true;
  }

 private:
  const XmlLayout& layout_;
  ColumnValues& values_;
};

}  // namespace

std::vector<std::string> tidy_lines(const std::string& text) {
  std::vector<std::string> lines = split(text, '\n');
  for (std::string& line : lines) line = join(words_of(line), " ");
  std::erase(lines, "");
  return lines;
}

std::optional<std::string> after_line_start(const std::vector<std::string>& lines,
                                            const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    const std::string pattern = join(words_of(text), " ");
    if (pattern.empty()) continue;
    for (const std::string& line : lines) {
      if (std::optional<std::string> rest = after_pattern(line, pattern)) return rest;
    }
  }
  return std::nullopt;
}

double printed_bound(const std::string& text) {
  const std::string rest = lower_case(trim(text));
  const std::string word = rest.substr(0, rest.find_first_of(" ,;()\"'<"));
  const std::optional<double> value = parse_number(word);
  if (!value || std::abs(*value) >= 1e20) return -infinity;
  const std::vector<std::string> parts = split(word, 'e');
  const std::size_t point = parts[0].find('.');
  const double decimals = point == std::string::npos ? 0 : static_cast<double>(parts[0].size() - point - 1);
  return *value - std::pow(10, (parts.size() > 1 ? parse_number(parts[1]).value_or(0) : 0) - decimals) / 2;
}

std::optional<std::vector<double>> read_text_values(const std::string& solution, std::size_t columns) {
  ColumnValues values(columns);
  for (const std::string& line : split(solution, '\n')) {
    const std::vector<std::string> words = words_of(line);
    for (std::size_t at = 0; at + 1 < words.size(); ++at) values.take(words[at], words[at + 1]);
  }
  return values.of(solution);
}

std::optional<std::vector<double>> read_xml_values(const std::string& solution, const XmlLayout& layout,
                                                   std::size_t columns) {
  ColumnValues values(columns);
  XmlColumns walker(layout, values);
  // Nothing is taken from a broken file, whose later columns would pass for zeros.
  if (pugi::xml_document document; document.load_buffer(solution.data(), solution.size())) document.traverse(walker);
  return values.of(solution);
}

}  // namespace survopt::solvers
