#include "survopt/models/formats/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace survopt {
namespace {

/// Latin, Greek, Cyrillic, kana and Hangul. Stored results name their nodes, so no other script may change its
/// spelling.
bool is_joined_script(char32_t code) {
  const auto within = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
  return within(0xC0, 0x4FF) || within(0x1E00, 0x1EFF) || within(0x3040, 0x30FF) || within(0xAC00, 0xD7A3);
}

/// The two as one character, or 0 if there is none. A whole normal form would also replace single characters, such as
/// the ohm sign, and so could make one name of two.
char32_t composed(char32_t letter, char32_t mark) {
  constexpr char32_t first_mark = 0x300;
  if (mark < first_mark) return 0;
  std::array codes{static_cast<utf8proc_int32_t>(letter), static_cast<utf8proc_int32_t>(mark)};
  if (utf8proc_normalize_utf32(codes.data(), codes.size(), UTF8PROC_COMPOSE) != 1) return 0;
  const auto both = static_cast<char32_t>(codes[0]);
  // utf8proc 2.7 swallows U+11A7 after a Hangul syllable, which it leaves as it was.
  return both != letter && is_joined_script(both) ? both : 0;
}

}  // namespace

Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                                 static_cast<utf8proc_ssize_t>(text.size()), &code);
  return size > 0 ? Character{static_cast<char32_t>(code), static_cast<std::size_t>(size)} : Character{};
}

std::size_t utf8_fault(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t size = static_cast<unsigned char>(text[at]) < 0x80 ? 1 : first_character(text.substr(at)).size;
    if (size == 0) return at;
    at += size;
  }
  return std::string_view::npos;
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), size);
}

std::string normalized(std::string text) {
  if (std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; })) return text;
  std::string plain;
  plain.reserve(text.size());
  Character last;
  for (std::string_view rest = text; !rest.empty();) {
    auto [code, size] = first_character(rest);
    if (size == 0) code = 0xFFFD;
    rest.remove_prefix(std::max<std::size_t>(size, 1));
    if (code == 0xFEFF || code == 0x200B) continue;
    if (code == 0xA0 || code == 0x2007 || code == 0x202F) code = ' ';
    if (const char32_t both = composed(last.code, code); both != 0) {
      plain.resize(plain.size() - last.size);
      code = both;
    }
    const std::size_t start = plain.size();
    append_utf8(plain, code);
    last = {code, plain.size() - start};
  }
  return plain;
}

std::string half_width(std::string_view text) {
  constexpr char32_t first_wide = 0xFF01;
  constexpr char32_t last_wide = 0xFF5E;
  std::string plain;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    const std::string_view bytes = text.substr(0, std::max<std::size_t>(size, 1));
    if (code >= first_wide && code <= last_wide) {
      plain += static_cast<char>(code - first_wide + '!');
    } else {
      plain += bytes;
    }
    text.remove_prefix(bytes.size());
  }
  return plain;
}

std::string case_folded(std::string_view text) {
  std::string folded;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    text.remove_prefix(std::max<std::size_t>(size, 1));
    append_utf8(folded, utf8proc_tolower(static_cast<utf8proc_int32_t>(code)));
  }
  return folded;
}

}  // namespace survopt
