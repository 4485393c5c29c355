#include "survopt/models/formats/readers/srlg_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/look_alikes.hpp"

namespace survopt::formats {
namespace {

bool holds_digit(std::string_view text) { return text.find_first_of("0123456789") != std::string_view::npos; }

/// The "1" of "Duct 1", or the "B" of "Duct B".
bool numbers_the_name(std::string_view word, std::string_view before) {
  return holds_digit(word.substr(0, 1)) || word.starts_with('#') || (word.size() == 1 && before.size() > 1);
}

/// Blanks part names, except between words and the number that follows them.
std::vector<std::string> names_between_blanks(std::string_view text) {
  std::vector<std::string> names;
  std::vector<std::string> words;
  const auto take_singly = [&] {
    names.insert(names.end(), words.begin(), words.end());
    words.clear();
  };
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
    const bool ends_a_name = !words.empty() && numbers_the_name(word, words.back());
    words.emplace_back(word);
    if (ends_a_name) words = {join(words, " ")};
    if (ends_a_name || holds_digit(word)) take_singly();
  }
  take_singly();
  return names;
}

}  // namespace

void SrlgNames::add_cell(const Mention& cell) {
  if (is_missing(cell.text)) return;
  std::string text(cell.text);
  std::ranges::replace_if(text, [](char sign) { return sign == ';' || sign == '|' || sign == '\n'; }, ',');
  const std::vector<std::string> parts = split(text, ',');
  punctuated_ |= parts.size() > 1;
  for (const std::string& part : parts) {
    if (part.size() <= Draft::max_name_bytes) {
      if (!part.empty()) add({part, cell.line}, false);
      continue;
    }
    // Too long for one name, and for the draft to keep.
    for (const std::string& name : names_between_blanks(part)) add({name, cell.line}, true);
  }
}

void SrlgNames::add_name(const Mention& name) {
  if (!is_missing(name.text)) add(name, true);
}

void SrlgNames::add(const Mention& text, bool whole) {
  if (memberships_.size() == Draft::max_demands)
    draft_.fail(text.line, fmt::format("links are named in SRLGs more than {} times", Draft::max_demands));
  memberships_.push_back({draft_.links.size(), draft_.mention(text, "an SRLG's name"), whole});
}

std::vector<Mention> SrlgNames::names_of(const Membership& membership) {
  const auto& [text, line] = membership.text;
  // The whole file decides, so that "North duct" is the same alone as beside another name.
  if (membership.whole || (punctuated_ && !holds_digit(text))) return {membership.text};
  std::vector<Mention> names;
  for (const std::string& name : names_between_blanks(text)) names.push_back(draft_.mention({name, line}));
  if (names.size() > 1 && !holds_digit(text))
    draft_.note("blanks part the names of SRLGs; to keep names of several words whole, end one cell with ';'");
  return names;
}

void SrlgNames::finish() {
  if (memberships_.empty()) return;
  std::size_t number = 0;
  for (LinkEntry& link : draft_.links) {
    ++number;
    if (link.id.text.empty()) link.id = draft_.mention({fmt::format("L{}", number), link.from.line});
  }
  std::unordered_map<std::string_view, std::size_t> positions;
  LookAlikes alike(draft_, "SRLGs");
  for (const Membership& membership : memberships_) {
    for (const Mention& group : names_of(membership)) {
      const auto [place, is_new] = positions.emplace(group.text, draft_.srlgs.size());
      if (is_new) {
        draft_.srlgs.push_back({group});
        alike.check(group.text);
      }
      draft_.srlgs[place->second].links.push_back(draft_.links[membership.link].id);
    }
  }
  alike.finish();
}

}  // namespace survopt::formats
