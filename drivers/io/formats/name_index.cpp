#include "survopt/drivers/io/formats/name_index.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "survopt/models/base/text.hpp"

namespace survopt::formats {

void NameIndex::add(const Mention& id) {
  draft_.step();
  const auto [entry, is_new] = positions_.emplace(id.text, lines_.size());
  if (!is_new) {
    draft_.fail(id.line, fmt::format("the {} id {} is repeated; line {} has it too", kind_, quote(id.text),
                                     lines_[entry->second]));
  }
  lines_.push_back(id.line);
}

std::size_t NameIndex::find(const Mention& name) const {
  draft_.step();
  if (const auto found = positions_.find(name.text); found != positions_.end()) return found->second;
  std::vector<std::string> known;
  for (const auto& [text, position] : positions_) known.emplace_back(text);
  std::ranges::sort(known);
  draft_.fail(name.line, "unknown " + kind_ + " " + quote(name.text) + suggestion(name.text, known));
}

NameIndex match_nodes(Draft& draft, const Network& network, const std::vector<Mention>& mentions) {
  NameIndex index(draft, "node");
  std::unordered_map<std::string_view, std::vector<NodeId>> labelled;
  std::unordered_map<std::string_view, NodeId> by_label;
  for (const NodeId node : network.nodes()) {
    index.add({network[node].id});
    if (!network[node].label.empty()) labelled[network[node].label].push_back(node);
  }
  for (const auto& [label, nodes] : labelled) {
    if (nodes.size() == 1) by_label.emplace(label, nodes.front());
  }

  // Two files can number the same places differently, so the labels in a file count for more than its own ids.
  std::unordered_map<std::string_view, std::size_t> by_own_label;
  std::unordered_set<std::string_view> own_labels;
  for (const NodeEntry& node : draft.nodes) {
    if (!own_labels.insert(node.label).second) continue;
    if (by_label.contains(node.label)) {
      by_own_label.emplace(node.id.text, by_label.at(node.label));
    } else if (index.has(node.label)) {
      by_own_label.emplace(node.id.text, index.find({node.label}));
    }
  }
  const auto all_in = [&](const auto& names) {
    return std::ranges::all_of(mentions, [&](const Mention& name) { return names.contains(name.text); });
  };
  if (all_in(by_own_label)) {
    for (const auto& [id, position] : by_own_label) index.alias(id, position);
    draft.note("nodes are matched by their labels");
    return index;
  }

  // Where labels are numbers, a name can be one node's id and another's label. The file as a whole shows which it uses.
  const bool all_ids = std::ranges::all_of(mentions, [&](const Mention& name) { return index.has(name.text); });
  const bool all_labels = !all_ids && all_in(by_label);
  for (const auto& [label, node] : by_label) {
    if (all_labels || !index.has(label)) index.alias(label, node);
  }
  for (const auto& [name, line] : mentions) {
    if (index.has(name) || !labelled.contains(name)) continue;
    std::vector<std::string> ids;
    for (const NodeId node : labelled.at(name)) ids.push_back(network[node].id);
    draft.fail(line, "the label " + quote(name) + " is ambiguous; use one of the node ids " + some_of(ids));
  }
  for (const NodeEntry& node : draft.nodes) {
    if (node.label.empty() || !index.has(node.id.text)) continue;
    const Node& match = network[NodeId(index.find(node.id))];
    if (match.label.empty() || match.label == node.label) continue;
    draft.note(fmt::format("nodes are matched by id, though labels differ: {} is {} here and {} in the network",
                           quote(node.id.text), quote(node.label), quote(match.label)));
    break;
  }
  return index;
}

}  // namespace survopt::formats
