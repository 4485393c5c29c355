#include <cmath>

#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/readers/readers.hpp"

namespace survopt::formats {
namespace {

class NativeReader {
 public:
  explicit NativeReader(Draft& draft) : draft_(draft) { draft_.native = true; }

  void read(const Value& root) {
    if (root.is_list() && draft_.purpose != Purpose::instance) {
      for (const Value& item : root.items()) {
        if (draft_.purpose == Purpose::sites) {
          read_node(item);
        } else {
          draft_.purpose == Purpose::demands ? read_demand(item) : read_logical(item);
        }
      }
      return;
    }
    if (root.find("problem") && root.find("status")) root.fail("this is a result, not an instance");
    root.allow_keys({"format", "name", "directed", "nodes", "links", "srlgs", "logical_links", "demands"});
    require_format(root);
    if (const auto name = root.find("name")) draft_.name = draft_.keep({name->text(), name->line()});
    if (const auto directed = root.find("directed")) draft_.directed = directed->boolean();
    draft_.lists_nodes = root.given("nodes").has_value();
    if (draft_.purpose == Purpose::instance && !root.find("links")) root.fail("the key 'links' is missing");
    for (const Value& item : list(root, "nodes")) read_node(item);
    for (const Value& item : list(root, "links")) read_link(item);
    for (const Value& item : list(root, "srlgs")) read_srlg(item);
    for (const Value& item : list(root, "logical_links")) read_logical(item);
    for (const Value& item : list(root, "demands")) read_demand(item);
  }

 private:
  static std::vector<Value> list(const Value& map, std::string_view key) {
    const std::optional<Value> value = map.find(key);
    return value ? value->items() : std::vector<Value>();
  }
  static std::optional<double> amount(const Value& map, std::string_view key) {
    const std::optional<Value> value = map.find(key);
    return value ? std::optional(value->amount()) : std::nullopt;
  }
  Mention name(const Value& value) {
    const std::string text = value.text();
    if (text.empty()) value.fail("a name is missing");
    return draft_.mention({text, value.line()});
  }
  std::vector<Mention> names(const std::vector<Value>& items) {
    std::vector<Mention> all;
    for (const Value& item : items) all.push_back(name(item));
    return all;
  }

  void read_node(const Value& item) {
    if (item.is_scalar()) {
      draft_.add(NodeEntry{name(item)});
      return;
    }
    item.allow_keys({"id", "label", "lon", "lat", "x", "y"});
    NodeEntry node{name(item.at("id"))};
    if (const auto label = item.find("label")) node.label = draft_.keep({label->text(), label->line()});
    const bool in_degrees = item.find("lon") || item.find("lat");
    const bool for_drawing = item.find("x") || item.find("y");
    if (in_degrees && for_drawing) item.fail("a node has lon and lat, or x and y, but not both");
    if (for_drawing) node.position = {item.at("x").number(), item.at("y").number()};
    if (in_degrees) {
      const double lon = item.at("lon").number();
      const double lat = item.at("lat").number();
      node.position = {lon, lat, std::abs(lon) <= 180 && std::abs(lat) <= 90};
      if (!node.position->geographic) draft_.note("coordinates outside the range of degrees are for drawing only");
    }
    draft_.add(node);
  }
  void read_link(const Value& item) {
    static const std::vector<std::string> keys{"id",      "from",       "to",           "cost",
                                               "length",  "delay",      "capacity",     "installed",
                                               "modules", "setup_cost", "routing_cost", "unavailability"};
    item.allow_keys(keys);
    const std::optional<Value> id = item.find("id");
    draft_.add(LinkEntry{id ? name(*id) : Mention(), name(item.at("from")), name(item.at("to")), amount(item, "cost"),
                         amount(item, "capacity"), amount(item, "length"), amount(item, "delay"),
                         amount(item, "installed"), modules(item), amount(item, "setup_cost"),
                         amount(item, "routing_cost"), amount(item, "unavailability")});
  }
  static std::optional<std::vector<Module>> modules(const Value& link) {
    const std::optional<Value> offer = link.find("modules");
    if (!offer) return std::nullopt;
    if (!offer->is_list())
      offer->fail("expected a list such as [{capacity: 100, cost: 9}], or [] if nothing can be added");
    std::vector<Module> all;
    for (const Value& item : offer->items()) {
      item.allow_keys({"capacity", "cost"});
      all.push_back({item.at("capacity").amount(), item.at("cost").amount()});
    }
    return all;
  }
  void read_srlg(const Value& item) {
    item.allow_keys({"id", "links"});
    draft_.srlgs.push_back({name(item.at("id")), names(item.at("links").items())});
  }
  void read_logical(const Value& item) {
    item.allow_keys({"from", "to"});
    draft_.add_logical({.from = name(item.at("from")), .to = name(item.at("to"))});
  }
  void read_demand(const Value& item) {
    static const std::vector<std::string> keys{"from", "to", "volume", "surviving", "working"};
    item.allow_keys(keys);
    draft_.add(DemandEntry{name(item.at("from")), name(item.at("to")), amount(item, "volume").value_or(1),
                           amount(item, "surviving"), names(list(item, "working"))});
  }

  Draft& draft_;
};

}  // namespace

void read_native(const Value& root, Draft& draft) { NativeReader(draft).read(root); }

}  // namespace survopt::formats
