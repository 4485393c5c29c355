#include "survopt/models/formats/instance_yaml.hpp"

#include <fmt/format.h>

#include <array>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_parts.hpp"
#include "survopt/models/formats/json_writer.hpp"

namespace survopt {
namespace {

/// Without quotes only where no YAML version could take it for anything but text.
std::string yaml_name(const std::string& name) {
  constexpr std::array<std::string_view, 9> keywords{"y", "n", "yes", "no", "on", "off", "true", "false", "null"};
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_safe = [&](char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '_' || c == '-' || c == '.';
  };
  const bool plain = !name.empty() && is_letter(name.front()) && std::ranges::all_of(name, is_safe) &&
                     std::ranges::count(keywords, lower_case(name)) == 0;
  return plain ? name : json_string(name);
}

std::string yaml_field(std::string_view key, std::optional<double> number) {
  return number ? fmt::format(", {}: {}", key, yaml_number(*number)) : "";
}

std::string yaml_links(const Network& network, const std::vector<LinkId>& links) {
  std::vector<std::string> ids;
  for (const LinkId link : links) ids.push_back(yaml_name(network[link].id));
  return fmt::format("[{}]", join(ids));
}

std::string yaml_planning_keys(const Link& link) {
  std::string fields = yaml_field("installed", link.installed);
  if (link.modules) {
    std::vector<std::string> modules;
    for (const Module& module : *link.modules)
      modules.push_back(
          fmt::format("{{capacity: {}, cost: {}}}", yaml_number(module.capacity), yaml_number(module.cost)));
    fields += fmt::format(", modules: [{}]", join(modules));
  }
  if (link.setup_cost > 0) fields += yaml_field("setup_cost", link.setup_cost);
  if (link.routing_cost > 0) fields += yaml_field("routing_cost", link.routing_cost);
  return fields + yaml_field("unavailability", link.unavailability);
}

std::string yaml_node(const Node& node) {
  if (node.label.empty() && !node.position) return yaml_name(node.id);
  std::string fields = "id: " + yaml_name(node.id);
  if (!node.label.empty()) fields += ", label: " + yaml_name(node.label);
  if (const std::optional<Position>& at = node.position) {
    fields += yaml_field(at->geographic ? "lon" : "x", at->x) + yaml_field(at->geographic ? "lat" : "y", at->y);
  }
  return fmt::format("{{{}}}", fields);
}

}  // namespace

std::string instance_yaml(const Instance& instance) {
  const Network& network = instance.network();
  std::string text = fmt::format("format: 1\nname: {}\n", yaml_name(instance.name()));
  if (network.directed()) text += "directed: true\n";
  const auto section = [&](std::string_view key, const auto& items, const auto& entry) {
    if (items.empty()) return;
    text += fmt::format("{}:\n", key);
    for (const auto& item : items) text += fmt::format("  - {}\n", entry(item));
  };
  const auto ends = [&](const auto& item) {
    return fmt::format("from: {}, to: {}", yaml_name(network[item.from].id), yaml_name(network[item.to].id));
  };

  section("nodes", network.nodes(), [&](NodeId node) { return yaml_node(network[node]); });
  if (network.links().empty()) text += "links: []\n";
  section("links", network.links(), [&](LinkId id) {
    const Link& link = network[id];
    return fmt::format(
        "{{id: {}, {}{}{}{}{}{}}}", yaml_name(link.id), ends(link), link.cost == 1 ? "" : yaml_field("cost", link.cost),
        yaml_field("length", link.length), yaml_field("delay", link.delay),
        link.capacity == infinity ? "" : yaml_field("capacity", link.capacity), yaml_planning_keys(link));
  });
  section("srlgs", instance.srlgs(), [&](const Srlg& srlg) {
    return fmt::format("{{id: {}, links: {}}}", yaml_name(srlg.id), yaml_links(network, srlg.links));
  });
  section("logical_links", instance.logical_links(),
          [&](const LogicalLink& link) { return fmt::format("{{{}}}", ends(link)); });
  section("demands", instance.demands(), [&](const Demand& demand) {
    return fmt::format("{{{}{}{}{}}}", ends(demand), yaml_field("volume", demand.volume),
                       yaml_field("surviving", demand.surviving),
                       demand.working.empty() ? "" : ", working: " + yaml_links(network, demand.working));
  });
  return text;
}

}  // namespace survopt
