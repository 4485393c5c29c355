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
  // Several times as quick as find_first_of, which counts where a whole file is one word.
  const auto is_blank = [](char sign) { return sign == ' ' || sign == '\t' || sign == '\n'; };
  text.remove_prefix(std::ranges::find_if_not(text, is_blank) - text.begin());
  const std::string_view word(text.begin(), std::ranges::find_if(text, is_blank));
  text.remove_prefix(word.size());
  return word;
}

bool is_one_of(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_word(words) == word) return true;
  }
  return false;
}

std::string extension_of(const std::string& file) {
  return lower_case(std::filesystem::path(file).extension().string());
}

}  // namespace survopt::formats
