#include "survopt/models/formats/readers/graph_items.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "survopt/models/base/text.hpp"

namespace survopt::formats {
namespace {

/// Blanks part names too, except in one like "Duct 1": a word and then a number.
std::vector<Mention> srlgs_in_attribute(const Mention& value, Draft& draft) {
  std::string text(value.text);
  std::ranges::replace_if(text, [](char sign) { return sign == ';' || sign == '|'; }, ',');
  std::vector<Mention> names;
  for (const std::string& part : split(text, ',')) {
    const std::vector<std::string> words = split(part, ' ');
    if (words.size() > 1 && parse_number(words.back()) && !parse_number(words.front())) {
      names.push_back(draft.mention({part, value.line}));
      continue;
    }
    for (const std::string& word : words) {
      if (!word.empty()) names.push_back(draft.mention({word, value.line}));
    }
  }
  return names;
}

}  // namespace

void GraphItem::set(std::string_view name, const Mention& value) {
  const Field field = meaning_of(name, subject_).field;
  // Python writes NaN for no value, but Nan is also a town.
  if (field == Field::label ? value.text == "NaN" : lower_case(value.text) == "nan") return;
  if (field == Field::srlg) {
    srlg_cell_ = value.text;
    return;
  }
  if (subject_ == Subject::node) {
    // The Topology Zoo's marks.
    const auto is_one = [&](std::string_view word, double number) {
      return parse_number(value.text) == number || lower_case(value.text) == word;
    };
    if (name == "hyperedge") junction_ = is_one("true", 1);
    if (name == "Internal") external_ = is_one("false", 0);
  }
  attributes_.set(name, value);
}

void GraphItem::set_list(std::string_view name, std::vector<std::string> values) {
  if (meaning_of(name, subject_).field == Field::srlg) srlg_list_ = std::move(values);
}

NodeEntry GraphItem::node(const Mention& id) const {
  NodeEntry entry = attributes_.node(id);
  if (external_) entry.role = NodeRole::external;
  if (junction_) entry.role = NodeRole::junction;
  return entry;
}

void GraphLinks::add(const GraphItem& item, const Mention& from, const Mention& to) {
  for (const Mention& group : srlgs_in_attribute({item.srlg_cell_, from.line}, draft_))
    memberships_.emplace_back(draft_.links.size(), group);
  for (const std::string& group : item.srlg_list_)
    memberships_.emplace_back(draft_.links.size(), draft_.mention({group, from.line}, "an SRLG's name"));
  if (memberships_.size() > Draft::max_demands)
    draft_.fail(from.line, fmt::format("links are named in SRLGs more than {} times", Draft::max_demands));
  draft_.add(item.attributes_.link(from, to));
}

void GraphLinks::set_directed(bool directed, std::size_t line) {
  if (draft_.links.empty()) {
    draft_.directed = directed;
  } else if (directed != draft_.directed && !draft_.mixed_directions) {
    draft_.mixed_directions = line;
  }
}

void GraphLinks::finish() {
  drop_partial_link_ids(draft_);
  if (memberships_.empty()) return;
  std::size_t number = 0;
  for (LinkEntry& link : draft_.links) {
    ++number;
    if (link.id.text.empty()) link.id = draft_.mention({fmt::format("L{}", number), link.from.line});
  }
  std::unordered_map<std::string_view, std::size_t> positions;
  for (const auto& [link, group] : memberships_) {
    const auto [place, is_new] = positions.emplace(group.text, draft_.srlgs.size());
    if (is_new) draft_.srlgs.push_back({group});
    draft_.srlgs[place->second].links.push_back(draft_.links[link].id);
  }
}

}  // namespace survopt::formats
