#include "survopt/models/formats/readers/lines.hpp"

#include <algorithm>
#include <filesystem>

#include "survopt/models/base/text.hpp"

namespace survopt::formats {

std::optional<Mention> Lines::next() {
  while (!rest_.empty()) {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++line_;
    if (const std::string_view text = trim(line); !text.empty() && !text.starts_with('#')) return Mention{text, line_};
  }
  return std::nullopt;
}

std::string_view take_word(std::string_view& text) {
  constexpr std::string_view blanks = " \t\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(blanks));
  text.remove_prefix(word.size());
  return word;
}

std::string extension_of(const std::string& file) {
  return lower_case(std::filesystem::path(file).extension().string());
}

}  // namespace survopt::formats
