#pragma once

#include <string>
#include <string_view>

namespace survopt {

struct Character {
  char32_t code = 0;
  /// Its bytes in UTF-8; 0 where the text is not UTF-8.
  std::size_t size = 0;
};

/// `text` must not be empty.
Character first_character(std::string_view text);
/// The offset of the first byte that is not UTF-8, or npos.
std::size_t utf8_fault(std::string_view text);
void append_utf8(std::string& text, char32_t code);

/// One spelling for text that looks alike: accents are joined to their letters, no-break spaces become plain ones,
/// and spaces of no width go. The result is valid UTF-8.
std::string normalized(std::string text);
/// Valid UTF-8 with its capitals in lower case, for comparing names.
std::string case_folded(std::string_view text);
/// With the full-width letters, digits and signs of East Asian keyboards as plain ones.
std::string half_width(std::string_view text);

}  // namespace survopt
