#include "survopt/models/formats/readers/name_index.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {

void NameIndex::add(const Mention& id) {
  draft_.step();
  const auto [entry, is_new] = positions_.emplace(id.text, lines_.size());
  if (!is_new) {
    draft_.fail(id.line, fmt::format("the {} id {} is repeated; {} has it too", kind_, quote(id.text),
                                     draft_.line_name(lines_[entry->second])));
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

namespace {

/// The nodes that go by each name.
using Bearers = std::unordered_map<std::string, std::vector<NodeId>>;

std::optional<NodeId> sole_bearer(const Bearers& bearers, std::string_view name) {
  const auto found = bearers.find(std::string(name));
  return found != bearers.end() && found->second.size() == 1 ? std::optional(found->second.front()) : std::nullopt;
}

/// Two files can number the same places differently, so the labels in a file count for more than its own ids.
/// Returns false, and changes nothing, unless they settle every mention.
bool match_own_labels(const Draft& draft, const Bearers& labelled, const std::vector<Mention>& mentions,
                      NameIndex& index) {
  std::unordered_map<std::string_view, std::size_t> matches;
  std::unordered_set<std::string_view> seen;
  for (const NodeEntry& node : draft.nodes) {
    if (!seen.insert(node.label).second) continue;
    if (const std::optional<NodeId> bearer = sole_bearer(labelled, node.label)) {
      matches.emplace(node.id.text, *bearer);
    } else if (index.has(node.label)) {
      matches.emplace(node.id.text, index.find({node.label}));
    }
  }
  if (!std::ranges::all_of(mentions, [&](const Mention& name) { return matches.contains(name.text); })) return false;
  for (const auto& [id, position] : matches) index.alias(id, position);
  return true;
}

/// Returns false, and changes nothing, if the two files have the same ids.
bool match_positions(Draft& draft, const Network& network, NameIndex& index) {
  if (draft.nodes.size() != network.nodes().size()) {
    draft.fail(0, fmt::format("{} matches nodes by position, but this file has {} and the network {}; give the nodes "
                              "the network's names",
                              draft.format, count_of(draft.nodes.size(), "node"), network.nodes().size()));
  }
  if (std::ranges::all_of(draft.nodes, [&](const NodeEntry& node) { return index.has(node.id.text); })) return false;
  for (std::size_t position = 0; position < draft.nodes.size(); ++position)
    index.alias(draft.nodes[position].id.text, position);
  draft.note("nodes are matched by position, as in " + draft.format);
  return true;
}

/// Spreadsheets and their users change the case of names. A name that then fits one node is that node.
void match_any_case(Draft& draft, const Network& network, const std::vector<Mention>& mentions, NameIndex& index) {
  Bearers folded;
  for (const NodeId node : network.nodes()) {
    const std::string id = case_folded(network[node].id);
    folded[id].push_back(node);
    if (const std::string label = case_folded(network[node].label); label != id) folded[label].push_back(node);
  }
  for (const Mention& name : mentions) {
    const std::optional<NodeId> bearer = sole_bearer(folded, case_folded(name.text));
    if (index.has(name.text) || !bearer) continue;
    index.alias(name.text, *bearer);
    draft.note("nodes are matched whatever their letter case");
  }
}

void note_differing_labels(Draft& draft, const Network& network, const NameIndex& index) {
  for (const NodeEntry& node : draft.nodes) {
    if (node.label.empty() || !index.has(node.id.text)) continue;
    const Node& match = network[NodeId(index.find(node.id))];
    if (match.label.empty() || match.label == node.label) continue;
    draft.note(fmt::format("nodes are matched by id, though labels differ: {} is {} here and {} in the network",
                           quote(node.id.text), quote(node.label), quote(match.label)));
    return;
  }
}

}  // namespace

NameIndex match_nodes(Draft& draft, const Network& network, const std::vector<Mention>& mentions) {
  NameIndex index(draft, "node");
  Bearers labelled;
  for (const NodeId node : network.nodes()) {
    index.add({network[node].id});
    if (!network[node].label.empty()) labelled[network[node].label].push_back(node);
  }
  if (match_own_labels(draft, labelled, mentions, index)) {
    draft.note("nodes are matched by their labels");
    return index;
  }
  if (draft.nodes_by_position && match_positions(draft, network, index)) return index;
  // Where labels are numbers, a name can be one node's id and another's label. The whole file shows which it uses.
  const bool by_label =
      !std::ranges::all_of(mentions, [&](const Mention& name) { return index.has(name.text); }) &&
      std::ranges::all_of(mentions, [&](const Mention& name) { return sole_bearer(labelled, name.text).has_value(); });
  for (const NodeId node : network.nodes()) {
    const std::string& label = network[node].label;
    if (sole_bearer(labelled, label) && (by_label || !index.has(label))) index.alias(label, node);
  }
  for (const auto& [name, line] : mentions) {
    const auto bearers = labelled.find(std::string(name));
    if (index.has(name) || bearers == labelled.end()) continue;
    std::vector<std::string> ids;
    for (const NodeId node : bearers->second) ids.push_back(network[node].id);
    draft.fail(line, "the label " + quote(name) + " is ambiguous; use one of the node ids " + some_of(ids));
  }
  if (!draft.native) match_any_case(draft, network, mentions, index);
  note_differing_labels(draft, network, index);
  return index;
}

}  // namespace survopt::formats
