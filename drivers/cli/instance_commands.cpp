#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/instance_json.hpp"
#include "survopt/models/formats/instance_yaml.hpp"
#include "survopt/models/formats/plan_json.hpp"
#include "survopt/models/formats/table.hpp"
#include "survopt/models/network/connectivity.hpp"

namespace survopt::cli {
namespace {

constexpr std::size_t info_rows = 20;

LoadedInstance load_operand(const Call& call) {
  Console console(call.watch);
  console.show("reading");
  LoadOptions reading = load_options(call.options);
  reading.on_note = console.listeners().on_note;
  return parse_instance(read_bytes(call.operands[0], max_instance_bytes), call.operands[0], reading);
}

std::string node_with_label(const Node& node) {
  return node.label.empty() || node.label == node.id ? node.id : node.id + " (" + node.label + ")";
}

/// The nodes of each component, the largest first.
std::vector<std::vector<NodeId>> component_members(const Network& network, const Connectivity& parts) {
  std::vector<std::vector<NodeId>> members(parts.components);
  for (const NodeId node : network.nodes()) members[parts.component[node]].push_back(node);
  std::ranges::stable_sort(members, std::greater(), [](const std::vector<NodeId>& nodes) { return nodes.size(); });
  return members;
}

/// The range of one figure over the links that have it.
std::string link_figure_line(const Network& network, std::string_view label, std::string_view unit,
                             const std::function<std::optional<double>(const Link&)>& figure) {
  std::vector<double> values;
  for (const LinkId link : network.links()) {
    if (const std::optional<double> value = figure(network[link]); value && *value < infinity) values.push_back(*value);
  }
  if (values.empty()) return summary_line(label, "none given");
  const auto [least, most] = std::ranges::minmax(values);
  const auto rounded = [](double value) {
    return format_number(*parse_number(fmt::format("{:.6g}", std::min(value, 1e308))));
  };
  std::string range = least == most ? rounded(least) : rounded(least) + " to " + rounded(most);
  range += unit;
  if (values.size() < network.links().size()) range += ", on " + count_of(values.size(), "link");
  return summary_line(label, range);
}

/// The lines of those figures for planning that any link has.
std::string info_planning_figures(const Network& network) {
  std::string text;
  const auto add = [&](std::string_view label, const std::function<std::optional<double>(const Link&)>& figure) {
    bool given = false;
    for (const LinkId link : network.links()) given |= figure(network[link]).has_value();
    if (given) text += link_figure_line(network, label, "", figure);
  };
  const auto if_positive = [](double cost) { return cost > 0 ? std::optional(cost) : std::nullopt; };
  add("  installed", &Link::installed);
  add("  kinds of module", [](const Link& link) {
    return link.modules ? std::optional(static_cast<double>(link.modules->size())) : std::nullopt;
  });
  add("  set-up cost", [&](const Link& link) { return if_positive(link.setup_cost); });
  add("  routing cost", [&](const Link& link) { return if_positive(link.routing_cost); });
  add("  unavailability", &Link::unavailability);
  return text;
}

std::string info_sizes(const LoadedInstance& loaded) {
  const Instance& instance = loaded.instance;
  const Network& network = instance.network();
  double volume = 0;
  for (const Demand& demand : instance.demands()) volume += demand.volume;
  return summary_line("name", instance.name()) + summary_line("format", loaded.format) +
         summary_line("nodes", std::to_string(network.nodes().size())) +
         summary_line("links",
                      fmt::format("{}, {}", network.links().size(), network.directed() ? "one-way" : "duplex")) +
         link_figure_line(network, "  cost", "", &Link::cost) +
         link_figure_line(network, "  length", " km", &Link::length) +
         link_figure_line(network, "  delay", " ms", &Link::delay) +
         link_figure_line(network, "  capacity limit", "", &Link::capacity) + info_planning_figures(network) +
         summary_line("demands",
                      instance.demands().empty()
                          ? "0; a problem that needs them takes one unit between all pairs"
                          : fmt::format("{}, of {} in all", instance.demands().size(), format_number(volume))) +
         summary_line("logical links", std::to_string(instance.logical_links().size())) +
         summary_line("srlgs", std::to_string(instance.srlgs().size()));
}

std::string info_weak_points(const Network& network, const Connectivity& parts) {
  std::string text = summary_line("bridges", std::to_string(parts.bridges.size())) +
                     summary_line("components", std::to_string(parts.components));
  if (!parts.bridges.empty()) {
    Table bridges({"bridge", "from", "to"});
    for (const LinkId id : parts.bridges) {
      const Link& link = network[id];
      bridges.add({link.id, node_with_label(network[link.from]), node_with_label(network[link.to])});
    }
    text += "\nNo plan protects traffic that has to cross a bridge.\n" + bridges.text(info_rows);
  }
  if (parts.components > 1) {
    constexpr std::size_t named = 3;
    Table components({">nodes", "in the component"});
    for (const std::vector<NodeId>& nodes : component_members(network, parts)) {
      std::vector<std::string> names;
      for (const NodeId node : std::span(nodes).first(std::min(nodes.size(), named)))
        names.push_back(node_with_label(network[node]));
      components.add({std::to_string(nodes.size()), join(names) + (nodes.size() > named ? ", ..." : "")});
    }
    text += "\nNo traffic passes between components.\n" + components.text(info_rows);
  }
  return text;
}

std::string info_json(const Instance& instance, const Connectivity& parts) {
  const Network& network = instance.network();
  JsonWriter json;
  json.object([&] {
    json.field("nodes", network.nodes().size()).field("links", network.links().size());
    json.field("demands", instance.demands().size()).field("srlgs", instance.srlgs().size());
    json.field("bridges", parts.bridges.size()).field("components", parts.components);
    json.field("logical_links", instance.logical_links().size()).field("directed", network.directed());
    write_links(network, parts.bridges, json.key("bridge_links"));
    std::vector<std::vector<NodeId>> cut_off = component_members(network, parts);
    cut_off.erase(cut_off.begin());
    json.key("smaller_components").list(cut_off, [&](const std::vector<NodeId>& nodes) {
      json.list(nodes, [&](NodeId node) { json.value(network[node].id); });
    });
  });
  return json.take();
}

int run_info(const Call& call) {
  check_target(call);
  const LoadedInstance loaded = load_operand(call);
  const Connectivity parts = connectivity(loaded.instance.network());
  emit(
      call, [&] { return info_sizes(loaded) + info_weak_points(loaded.instance.network(), parts); },
      [&] { return info_json(loaded.instance, parts); });
  return 0;
}

int run_convert(const Call& call) {
  if (!call.options.has("output")) throw InputError("convert needs -o FILE.yaml, or -o - for standard output");
  const std::string output = call.options.text("output");
  const std::string extension = lower_case(std::filesystem::path(output).extension().string());
  if (!extension.empty() && extension != ".yaml" && extension != ".yml" && extension != ".json")
    throw InputError("convert writes FILE.yaml or FILE.json, not " + quote(output));
  check_target(call, "output");
  const Instance instance = load_operand(call).instance;
  JsonWriter json;
  if (extension == ".json") write_instance(instance, json);
  const std::string text = extension == ".json" ? json.take() : instance_yaml(instance);
  if (text.size() > max_instance_bytes) {
    throw TooLarge(fmt::format("{} would be larger than the {} MiB that can be read back", quote(output),
                               max_instance_bytes >> 20U));
  }
  write_file(output, text);
  return 0;
}

std::vector<OptionSpec> reading_options_and(OptionSpec own) {
  std::vector<OptionSpec> options = reading_options();
  options.push_back(
      {.name = "logical", .help = "a file of logical links, in place of the instance's own", .names_file = true});
  options.push_back(std::move(own));
  return options;
}

}  // namespace

void add_instance_commands(std::vector<Command>& commands) {
  commands.push_back({"info",
                      "Show an instance's size, bridges and components, and how the file was read",
                      {"INSTANCE"},
                      reading_options_and(json_option()),
                      false,
                      run_info});
  commands.push_back({"convert",
                      "Write an instance in survopt's own format",
                      {"INSTANCE"},
                      reading_options_and({.name = "output", .help = "the file to write: FILE.yaml, FILE.json or -"}),
                      false,
                      run_convert});
}

}  // namespace survopt::cli
