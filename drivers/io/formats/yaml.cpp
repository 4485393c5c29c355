#include "survopt/drivers/io/document.hpp"
#include "survopt/drivers/io/formats/draft.hpp"

namespace survopt::formats {
namespace {

Mention mention(const Value& value) {
  if (value.text().empty()) value.fail("a name is missing");
  return {value.text(), value.line()};
}

std::vector<Mention> mentions(const Value& list) {
  std::vector<Mention> all;
  for (const Value& item : list.items()) all.push_back(mention(item));
  return all;
}

std::optional<double> amount(const Value& map, std::string_view key) {
  const std::optional<Value> value = map.find(key);
  return value ? std::optional(value->amount()) : std::nullopt;
}

Draft::NodeEntry read_node(const Value& item) {
  if (item.is_scalar()) return {{mention(item).text}, item.line()};
  item.allow_keys({"id", "label", "lon", "lat", "x", "y"});
  Node node{mention(item.at("id")).text};
  if (const auto label = item.find("label")) node.label = label->text();
  if (item.find("lon") || item.find("lat")) {
    const double lon = item.at("lon").number();
    const double lat = item.at("lat").number();
    node.position = {lon, lat, std::abs(lon) <= 180 && std::abs(lat) <= 90};
  } else if (item.find("x") || item.find("y")) {
    node.position = {item.at("x").number(), item.at("y").number()};
  }
  return {node, item.line()};
}

}  // namespace

Draft read_yaml(std::string_view text, const std::string& file) {
  const Value root = parse_yaml(text, file);
  root.allow_keys({"format", "name", "directed", "nodes", "links", "srlgs", "logical_links", "demands"});
  if (const auto format = root.find("format"); format && format->integer() != 1)
    format->fail("this version reads format 1 only");
  const auto items = [&](std::string_view key) {
    const std::optional<Value> list = root.find(key);
    return list ? list->items() : std::vector<Value>();
  };
  Draft draft{.file = file, .native = true, .lists_nodes = root.find("nodes").has_value()};
  if (const auto name = root.find("name")) draft.name = name->text();
  if (const auto directed = root.find("directed")) draft.directed = directed->boolean();
  for (const Value& item : items("nodes")) draft.nodes.push_back(read_node(item));
  for (const Value& item : root.at("links").items()) {
    item.allow_keys({"id", "from", "to", "cost", "length", "delay", "capacity"});
    draft.links.push_back({item.find("id") ? mention(item.at("id")).text : "", mention(item.at("from")),
                           mention(item.at("to")), amount(item, "cost"), amount(item, "capacity"),
                           amount(item, "length"), amount(item, "delay")});
  }
  for (const Value& item : items("srlgs")) {
    item.allow_keys({"id", "links"});
    draft.srlgs.push_back({mention(item.at("id")), mentions(item.at("links"))});
  }
  for (const Value& item : items("logical_links")) {
    item.allow_keys({"from", "to"});
    draft.logical_links.emplace_back(mention(item.at("from")), mention(item.at("to")));
  }
  for (const Value& item : items("demands")) {
    item.allow_keys({"from", "to", "volume", "surviving", "working"});
    draft.demands.push_back({mention(item.at("from")), mention(item.at("to")), amount(item, "volume").value_or(1),
                             amount(item, "surviving"),
                             item.find("working") ? mentions(item.at("working")) : std::vector<Mention>()});
  }
  return draft;
}

}  // namespace survopt::formats
