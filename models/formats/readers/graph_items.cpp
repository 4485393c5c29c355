#include "survopt/models/formats/readers/graph_items.hpp"

#include "survopt/models/base/text.hpp"

namespace survopt::formats {

void GraphItem::set_all(const Value& map) {
  for (const auto& [key, value] : map.entries()) {
    if (value.is_scalar()) set(key.text(), {value.text(), value.line()});
    if (!value.is_list() || meaning_of(key.text(), subject_).field != Field::srlg) continue;
    srlg_list_.clear();
    for (const Value& group : value.items()) {
      if (!group.is_null()) srlg_list_.push_back(group.text());
    }
  }
}

void GraphItem::set(std::string_view name, const Mention& value) {
  Meaning meaning = meaning_of(name, subject_);
  if (meaning.field == Field::srlg) {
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
  attributes_.set(std::move(meaning), name, value);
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
  srlgs_.add_cell({item.srlg_cell_, from.line});
  for (const std::string& group : item.srlg_list_) srlgs_.add_name({group, from.line});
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
  // SRLGs that the file lists refer to the ids, so there a repeated one must be refused.
  if (draft_.srlgs.empty()) drop_partial_link_ids(draft_);
  srlgs_.finish();
}

}  // namespace survopt::formats
