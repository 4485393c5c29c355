#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/graph_items.hpp"
#include "survopt/models/formats/readers/readers.hpp"

namespace survopt::formats {
namespace {

class NodeLinkReader {
 public:
  explicit NodeLinkReader(Draft& draft) : draft_(draft), links_(draft) {}

  void read(const Value& root) {
    if (root.find("adjacency")) root.fail("this is NetworkX's adjacency format; save it with node_link_data");
    if (root.find("links") && root.find("edges")) root.fail("there are both 'links' and 'edges'; keep one of them");
    draft_.lists_nodes = root.given("nodes").has_value();
    std::vector<std::string> unread;
    for (const auto& [key, value] : root.entries()) {
      const std::string name = key.text();
      if (name == "nodes") {
        for (const Value& node : value.items()) read_node(node);
      } else if (name == "links" || name == "edges") {
        for (const Value& link : value.items())
          links_.add(attributes(link, Subject::link), id(link.at("source")), id(link.at("target")));
      } else if (name == "directed") {
        draft_.directed = value.boolean();
        draft_.undirected = !draft_.directed;
      } else if (name == "multigraph") {
        draft_.simple = value.is_scalar() && value.text() == "false";
      } else if (name == "demands") {
        read_demands(value);
      } else if (name == "graph" && value.is_map()) {
        if (const auto title = value.given("name")) draft_.name = draft_.keep({title->text(), title->line()});
        if (const auto demands = value.given("demands")) read_demands(*demands);
      } else if (name != "graph") {
        unread.push_back(name);
      }
    }
    if (!unread.empty()) draft_.note("keys that are not read: " + some_of(unread));
    links_.finish();
    find_ends_by_position();
  }

 private:
  /// D3 and NetworkX 1 give a link's ends as positions in the list of nodes. That is plain only if no end is an id.
  void find_ends_by_position() {
    std::unordered_set<std::string_view> ids;
    for (const NodeEntry& node : draft_.nodes) ids.insert(node.id.text);
    std::vector<std::pair<Mention*, std::size_t>> ends;
    for (LinkEntry& link : draft_.links) {
      for (Mention* end : {&link.from, &link.to}) {
        const double position = parse_number(end->text).value_or(-1);
        if (ids.contains(end->text) || position < 0 || position >= static_cast<double>(draft_.nodes.size())) return;
        ends.emplace_back(end, static_cast<std::size_t>(position));
        if (std::to_string(ends.back().second) != end->text) return;
      }
    }
    for (const auto& [end, position] : ends) end->text = draft_.nodes[position].id.text;
    if (!ends.empty()) draft_.note("the links' ends are no ids, so they are positions in the list of nodes, from 0");
  }
  /// NetworkX writes a tuple, such as a node of a grid, as a list.
  Mention id(const Value& value) {
    if (!value.is_list()) {
      // Python takes 3.0 and 3 for the same node.
      std::string text = value.text();
      if (text == "NaN") value.fail("a name is missing: it is NaN");
      if (text.ends_with(".0") && parse_number(text)) text.resize(text.size() - 2);
      return draft_.mention({text, value.line()});
    }
    std::vector<std::string> parts;
    for (const Value& part : value.items()) parts.push_back(part.text());
    return draft_.mention({join(parts, ","), value.line()});
  }
  GraphItem attributes(const Value& item, Subject subject) {
    GraphItem found(subject, draft_);
    found.set_all(item);
    return found;
  }
  void read_node(const Value& item) {
    if (!item.is_map()) {
      draft_.add(NodeEntry{id(item)});
      return;
    }
    // Without ids, as for D3, the links give the positions of their ends in the list.
    const std::optional<Value> own = item.find("id");
    const Mention name = own ? id(*own) : draft_.mention({std::to_string(draft_.nodes.size()), item.line()});
    NodeEntry node = attributes(item, Subject::node).node(name);
    if (const auto place = item.find("pos");
        place && place->is_list() && !(node.position && node.position->geographic)) {
      const std::vector<Value> axes = place->items();
      if (axes.size() < 2) place->fail("expected a longitude and a latitude");
      const auto is_missing = [](const Value& axis) { return axis.is_null() || axis.text() == "NaN"; };
      if (!is_missing(axes[0]) && !is_missing(axes[1])) node.position = {axes[0].number(), axes[1].number(), true};
      draft_.unnamed_axes = true;
    }
    draft_.add(node);
  }
  /// A list like that of the links, or TopoHub's map from source to target to volume.
  void read_demands(const Value& demands) {
    if (demands.is_list()) {
      for (const Value& item : demands.items())
        draft_.add(attributes(item, Subject::demand).attributes().demand(id(item.at("source")), id(item.at("target"))));
      return;
    }
    for (const auto& [source, row] : demands.entries()) {
      for (const auto& [target, volume] : row.entries())
        draft_.add(DemandEntry{id(source), id(target), volume.amount()});
    }
  }

  Draft& draft_;
  GraphLinks links_;
};

}  // namespace

bool is_node_link(const Value& root) {
  if (!root.is_map()) return false;
  if (root.find("edges") || root.find("multigraph") || root.find("graph") || root.find("adjacency")) return true;
  const auto starts_at_source = [&](std::string_view key) {
    const std::optional<Value> list = root.find(key);
    if (!list || !list->is_list()) return false;
    const std::vector<Value> items = list->items();
    return !items.empty() && items.front().is_map() && items.front().find("source").has_value();
  };
  return starts_at_source("links") || starts_at_source("demands");
}

void read_node_link(const Value& root, Draft& draft) {
  draft.format = "node-link JSON";
  NodeLinkReader(draft).read(root);
}

}  // namespace survopt::formats
