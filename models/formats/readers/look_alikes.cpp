#include "survopt/models/formats/readers/look_alikes.hpp"

#include <fmt/format.h>

#include <cctype>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

constexpr std::size_t most_look_alike_notes = 5;

/// A name without what a slip of the hand or a spreadsheet adds: capitals, punctuation and a final ".0".
std::string name_skeleton(std::string_view name) {
  if (name.ends_with(".0") && parse_number(name)) name.remove_suffix(2);
  if (parse_number(name)) return std::string(name);
  const std::string folded = case_folded(half_width(name));
  const auto is_digit = [&](std::size_t at) { return at < folded.size() && folded[at] >= '0' && folded[at] <= '9'; };
  std::string skeleton;
  for (std::size_t at = 0; at < folded.size(); ++at) {
    const auto letter = static_cast<unsigned char>(folded[at]);
    // A mark between digits tells 1-11 from 11-1.
    if (letter >= 0x80 || std::isalnum(letter) != 0 || (is_digit(at - 1) && is_digit(at + 1))) skeleton += folded[at];
  }
  return skeleton;
}

}  // namespace

void LookAlikes::know(std::string_view name) { spellings_.emplace(name_skeleton(name), name); }

void LookAlikes::check(std::string_view name) {
  const auto [other, is_new] = spellings_.emplace(name_skeleton(name), name);
  if (is_new || ++found_ > most_look_alike_notes) return;
  const bool in_case = case_folded(other->second) == case_folded(name);
  draft_.note(fmt::format("{} and {} differ only in {}, and are two {}", quote(other->second), quote(name),
                          in_case              ? "case"
                          : parse_number(name) ? "'.0'"
                                               : "punctuation",
                          kinds_));
}

void LookAlikes::finish() {
  if (found_ > most_look_alike_notes)
    draft_.note("the same holds for " + count_of(found_ - most_look_alike_notes, "more name"));
}

}  // namespace survopt::formats
