#include "survopt/models/formats/readers/hemispheres.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "survopt/models/base/text.hpp"

namespace survopt::formats {
namespace {

/// Runs of letters in lower case, with signs spelt out as words.
std::vector<std::string> compass_words(std::string_view name) {
  std::vector<std::string> words;
  unsigned char last = ' ';
  for (std::size_t at = 0; at < name.size(); last = name[at++]) {
    const unsigned char letter = name[at];
    const unsigned char next = at + 1 < name.size() ? name[at + 1] : ')';
    const bool dash = (last == ' ' && next == ' ') || (std::isalpha(last) != 0 && std::isalnum(next) != 0);
    if (letter == '+') words.emplace_back("positive");
    if (letter == '<' || (letter == '-' && !dash)) words.emplace_back("negative");
    if (std::isalpha(letter) == 0) continue;
    if (std::isalpha(last) == 0 || (std::islower(last) != 0 && std::isupper(letter) != 0)) words.emplace_back();
    words.back() += static_cast<char>(std::tolower(letter));
  }
  return words;
}

bool names_side(std::string_view word, std::string_view side) { return word == side || word == side.substr(0, 1); }

}  // namespace

bool counts_backwards(std::string_view name, Field axis) {
  if (axis != Field::longitude && axis != Field::latitude) return false;
  std::vector<bool> backward;
  std::optional<bool> positive;
  std::string before;
  for (const std::string& word : compass_words(name)) {
    // The S of "D M S" is seconds.
    if (names_side(word, axis == Field::longitude ? "west" : "south") && before != "m") backward.push_back(true);
    if (names_side(word, axis == Field::longitude ? "east" : "north")) backward.push_back(false);
    if (!positive && (word == "positive" || word == "pos" || word == "plus")) positive = true;
    if (!positive && (word == "negative" || word == "neg" || word == "minus")) positive = false;
    before = word;
  }
  // The first sign belongs to the first side, as in "+E, -W".
  return !backward.empty() && (positive ? backward.front() == *positive : std::ranges::count(backward, false) == 0);
}

double counted_forwards(double degrees, const Mention& name, Field axis, Draft& draft) {
  if (degrees == 0) return 0;
  const std::string side = axis == Field::longitude ? "west" : "south";
  std::optional<bool>& has_minus = draft.minus_when_counted_backwards[axis == Field::longitude ? 0 : 1];
  // People write a minus to repeat the side. Beside figures without one, it could as well mean the other side.
  if (has_minus && *has_minus != (degrees < 0))
    draft.fail(name.line, "the figures under " + quote(name.text) +
                              " have both signs; take the side out of the name, " +
                              "and give a minus to those that lie " + side);
  has_minus = degrees < 0;
  draft.note("the figures under " + quote(name.text) + " are read as degrees " + side);
  return degrees < 0 ? degrees : -degrees;
}

std::string without_hemisphere(std::string_view name) {
  constexpr std::array<std::string_view, 4> sides{"north", "south", "east", "west"};
  std::vector<std::string> words = compass_words(name.substr(0, name.find_first_of("([")));
  const auto is_side = [&](const std::string& word) {
    return std::ranges::any_of(sides, [&](std::string_view side) { return names_side(word, side); });
  };
  if (std::erase_if(words, is_side) == 0) return "";
  std::erase_if(words, [](const std::string& word) { return word == "deg" || word == "degrees"; });
  return join(words, "");
}

}  // namespace survopt::formats
