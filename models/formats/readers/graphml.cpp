#include <unordered_map>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/graph_items.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/xml.hpp"

namespace survopt::formats {
namespace {

class GraphmlReader {
 public:
  explicit GraphmlReader(Draft& draft)
      : draft_(draft), links_(draft), node_defaults_(Subject::node, draft), link_defaults_(Subject::link, draft) {}

  void read(const XmlElement& root) {
    for (const XmlElement& key : root.children("key")) read_key(key);
    const XmlElement graph = root.required_child("graph");
    if (root.children("graph").size() > 1) draft_.note("only the first of the file's graphs is read");
    for (const XmlElement& data : graph.children("data")) {
      const std::string_view name = name_of(data);
      if (name == "name" || name == "label") draft_.name = draft_.keep(data.text());
    }
    read_graph(graph);
    links_.finish();
    draft_.undirected = !draft_.directed && !draft_.mixed_directions && !direction_unstated_;
  }

 private:
  void read_key(const XmlElement& key) {
    const std::string_view id = key.required_attribute("id").text;
    const std::string_view stated = key.attribute("attr.name").text;
    const std::string_view name = names_[id] = stated.empty() ? id : stated;
    const std::string_view scope = key.attribute("for").text;
    const bool for_all = scope.empty() || scope == "all";
    const Mention fallback = key.child("default").text();
    if (fallback.text.size() > Draft::max_name_bytes) return;
    if (for_all || scope == "node") node_defaults_.set(name, fallback);
    if (for_all || scope == "edge") link_defaults_.set(name, fallback);
  }
  std::string_view name_of(const XmlElement& data) const {
    const std::string_view key = data.required_attribute("key").text;
    const auto found = names_.find(key);
    return found == names_.end() ? key : found->second;
  }
  void read_graph(const XmlElement& graph) {
    if (const XmlElement hyperedge = graph.child("hyperedge")) hyperedge.fail("a hyperedge is not a link of two nodes");
    for (const XmlElement& node : graph.children("node")) {
      // A node that holds a graph is a group in a drawing.
      if (const XmlElement group = node.child("graph")) {
        draft_.note("groups of nodes are dissolved into their members");
        read_graph(group);
      } else {
        read_node(node);
      }
    }
    for (const XmlElement& edge : graph.children("edge")) read_edge(edge, graph.attribute("edgedefault").text);
  }
  void read_node(const XmlElement& node) {
    GraphItem attributes = node_defaults_;
    // yEd keeps the label and the place in its own elements.
    attributes.set("name", node.descendant("NodeLabel").text());
    for (const char* axis : {"x", "y"}) attributes.set(axis, node.descendant("Geometry").attribute(axis));
    for (const XmlElement& data : node.children("data")) attributes.set(name_of(data), data.text());
    draft_.add(attributes.node(node.required_attribute("id")));
  }
  void read_edge(const XmlElement& edge, std::string_view by_default) {
    const std::string_view own = edge.attribute("directed").text;
    bool directed = own.empty() ? by_default == "directed" : own == "true" || own == "1";
    direction_unstated_ |= own.empty() && by_default.empty();
    Mention from = edge.required_attribute("source");
    Mention to = edge.required_attribute("target");
    // yEd calls every graph directed; the arrows show what was drawn.
    if (const XmlElement arrows = edge.descendant("Arrows"); arrows && directed) {
      const auto has_head = [&](const char* end) {
        return !arrows.attribute(end).text.empty() && arrows.attribute(end).text != "none";
      };
      directed = has_head("source") != has_head("target");
      if (directed && has_head("source")) std::swap(from, to);
      if (!directed) draft_.note("edges that are drawn with no arrow, or with two, are duplex");
    }
    links_.set_directed(directed, edge.line());
    GraphItem attributes = link_defaults_;
    for (const XmlElement& data : edge.children("data")) attributes.set(name_of(data), data.text());
    attributes.set("id", edge.attribute("id"));
    links_.add(attributes, from, to);
  }

  Draft& draft_;
  GraphLinks links_;
  bool direction_unstated_ = false;
  std::unordered_map<std::string_view, std::string_view> names_;
  GraphItem node_defaults_;
  GraphItem link_defaults_;
};

}  // namespace

void read_graphml(const XmlElement& root, Draft& draft) {
  draft.format = "GraphML";
  GraphmlReader(draft).read(root);
}

}  // namespace survopt::formats
