#include "survopt/models/formats/readers/srlg_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <unordered_map>
#include <utility>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/csv.hpp"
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

/// "2", "#2" or "2b"; or if `letter`, "B".
bool is_bare_numbering(std::string_view name, bool letter) {
  const bool ends_in_letter = !name.empty() && std::isalpha(static_cast<unsigned char>(name.back())) != 0;
  if (letter) return name.size() == 1 && ends_in_letter;
  if (ends_in_letter) name.remove_suffix(1);
  return is_whole_number(name.substr(name.starts_with('#') ? 1 : 0));
}

/// The "Duct " of "Duct 1", or the "D-" of "D-1". Empty if the name is not numbered.
std::string_view stem_of(std::string_view name) {
  // Each number that follows repeats it, so a long one would swell the file.
  constexpr std::size_t longest = 40;
  std::size_t size = name.rfind(' ') + 1;
  const std::string_view last = name.substr(size);
  if (!is_bare_numbering(last, false) && !is_bare_numbering(last, true)) size = name.find_last_not_of("0123456789") + 1;
  return size < name.size() && size <= longest ? name.substr(0, size) : std::string_view();
}

std::string_view without_conjunction(std::string_view name) {
  for (const std::string_view word : {"and ", "& ", "+ ", "/ "}) {
    if (name.starts_with(word)) return name.substr(word.size());
  }
  return name;
}

}  // namespace

void SrlgNames::add_cell(const Mention& cell) {
  if (is_missing(cell.text)) return;
  std::string text(cell.text);
  std::ranges::replace_if(text, [](char sign) { return sign == ';' || sign == '|' || sign == '\n'; }, ',');
  const std::vector<std::string> parts = split(text, ',');
  punctuated_ |= parts.size() > 1;
  bool follows = false;
  for (const std::string& part : parts) {
    if (part.size() <= Draft::max_name_bytes) {
      if (!part.empty()) add({part, cell.line}, false, std::exchange(follows, true));
      continue;
    }
    // Too long for one name, and for the draft to keep.
    for (const std::string& name : names_between_blanks(part))
      add({name, cell.line}, true, std::exchange(follows, true));
  }
}

void SrlgNames::add_name(const Mention& name) {
  if (!is_missing(name.text)) add(name, true, false);
}

void SrlgNames::add(const Mention& text, bool whole, bool follows) {
  if (memberships_.size() == Draft::max_demands)
    draft_.fail(text.line, fmt::format("links are named in SRLGs more than {} times", Draft::max_demands));
  memberships_.push_back({draft_.links.size(), draft_.mention(text, "an SRLG's name"), whole, follows});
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

void SrlgNames::visit_names(const NameVisitor& visit) {
  std::string_view stem;
  bool lettered = false;
  for (const Membership& membership : memberships_) {
    if (!membership.follows) stem = {};
    for (const Mention& name : names_of(membership)) {
      if (const std::string_view number = without_conjunction(name.text);
          !stem.empty() && is_bare_numbering(number, lettered)) {
        visit(membership.link, {number, name.line}, stem);
        continue;
      }
      visit(membership.link, name, {});
      stem = stem_of(name.text);
      lettered = is_bare_numbering(name.text.substr(stem.size()), true);
    }
  }
}

Mention SrlgNames::in_full(const Mention& number, std::string_view stem) {
  if (!free_names_) {
    free_names_.emplace();
    visit_names([&](std::size_t, const Mention& name, std::string_view its_stem) {
      if (its_stem.empty()) free_names_->insert(name.text);
    });
  }
  const std::string full = std::string(stem).append(number.text);
  if (free_names_->contains(number.text) && !free_names_->contains(full)) {
    draft_.note("a number after an SRLG's name is an SRLG of its own where it also stands alone; write names in full");
    return number;
  }
  draft_.note("a number after an SRLG's name goes on from it: 'Duct 1, 2' is 'Duct 1' and 'Duct 2'");
  return draft_.mention({full, number.line}, "an SRLG's name");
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
  visit_names([&](std::size_t link, const Mention& name, std::string_view stem) {
    const Mention group = stem.empty() ? name : in_full(name, stem);
    const auto [place, is_new] = positions.emplace(group.text, draft_.srlgs.size());
    if (is_new) {
      draft_.srlgs.push_back({group});
      alike.check(group.text);
    }
    draft_.srlgs[place->second].links.push_back(draft_.links[link].id);
  });
  alike.finish();
}

}  // namespace survopt::formats
