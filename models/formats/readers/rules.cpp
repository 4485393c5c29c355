#include "survopt/models/formats/readers/rules.hpp"

#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/direction.hpp"

namespace survopt::formats {
namespace {

void apply_cost_rule(Draft& draft, bool costs_are_used) {
  // Tools that have no costs write 0 for all.
  const bool priced = std::ranges::any_of(draft.links, [](const LinkEntry& link) { return link.cost > 0; });
  std::size_t unpriced = 0;
  std::size_t costless = 0;
  bool has_modules = false;
  for (LinkEntry& link : draft.links) {
    if (!priced) link.cost.reset();
    costless += link.cost == 0 ? 1 : 0;
    unpriced += link.cost ? 0 : 1;
    has_modules |= link.modules && !link.modules->empty();
  }
  if (!costs_are_used) return;
  if (unpriced == draft.links.size()) {
    draft.note("no routing costs or weights, so each link costs 1");
  } else {
    draft.note("costs are the file's routing costs or weights" +
               (costless > 0 ? ", which are 0 for " + count_of(costless, "link") : "") +
               (unpriced > 0 ? ", and 1 for " + count_of(unpriced, "link") + " without one" : ""));
  }
  if (has_modules)
    draft.note("the problem 'capacity' buys the file's modules; others use their prices with --cost modules");
}

void take_capacities_as_installed(Draft& draft) {
  for (LinkEntry& link : draft.links) {
    // A huge figure is a tool's way to write "unlimited", which is no inventory.
    if (link.capacity <= largest_figure) link.installed = link.capacity;
  }
}

void apply_capacity_rule(Draft& draft, bool are_limits) {
  // Tools that have no capacities write 0 for all.
  const bool given = std::ranges::any_of(draft.links, [](const LinkEntry& link) { return link.capacity > 0; });
  const bool apart = std::ranges::any_of(draft.links, [](const LinkEntry& link) { return link.installed.has_value(); });
  if (given && !apart && (are_limits || !draft.drawn_speeds)) take_capacities_as_installed(draft);
  if (!are_limits) {
    for (LinkEntry& link : draft.links) link.capacity.reset();
    if (!given) return;
    draft.note(apart ? "the capacities beside the installed ones are not limits without --installed-capacities"
               : draft.drawn_speeds
                   ? "link speeds are neither installed capacities nor limits without --installed-capacities"
                   : "capacities are read as installed, and are not limits without --installed-capacities");
    return;
  }
  if (!given && !apart) draft.fail(0, "--installed-capacities: the file gives none");
  if (!given) {
    for (LinkEntry& link : draft.links) link.capacity = link.installed;
  }
  const std::size_t unlimited =
      std::ranges::count_if(draft.links, [](const LinkEntry& link) { return !link.capacity; });
  draft.note(
      (given && apart ? "the capacities beside the installed ones are limits" : "installed capacities are limits") +
      (unlimited > 0 ? "; no figure, and so no limit, for " + count_of(unlimited, "link") : ""));
}

void drop_external_nodes(Draft& draft) {
  std::unordered_set<std::string_view> ids;
  std::erase_if(draft.nodes, [&](const NodeEntry& node) {
    if (node.role == NodeRole::external) ids.insert(node.id.text);
    return node.role == NodeRole::external;
  });
  const auto touches = [&](const auto& entry) { return ids.contains(entry.from.text) || ids.contains(entry.to.text); };
  const std::size_t links = drop_links(draft, touches);
  const std::size_t demands = std::erase_if(draft.demands, touches);
  if (draft.links.empty()) draft.fail(0, "--external-nodes drop: no links are left");
  draft.note(count_of(ids.size(), "external node") + " dropped, with " + count_of(links, "link") +
             (demands > 0 ? " and " + count_of(demands, "demand") : ""));
}

void apply_role_rules(Draft& draft, const std::string& external_nodes) {
  if (const std::size_t junctions = std::ranges::count(draft.nodes, NodeRole::junction, &NodeEntry::role);
      junctions > 0)
    draft.note("traffic between all pairs leaves out " + count_of(junctions, "junction node"));
  const std::size_t external = std::ranges::count(draft.nodes, NodeRole::external, &NodeEntry::role);
  if (external == 0) return;
  if (external_nodes == "drop") {
    drop_external_nodes(draft);
  } else if (external_nodes == "no-traffic") {
    draft.note("traffic between all pairs leaves out " + count_of(external, "external node"));
  } else {
    draft.note(count_of(external, "external node") + " kept like any other; see --external-nodes no-traffic or drop");
  }
}

void note_repeated_labels(Draft& draft) {
  std::unordered_set<std::string_view> labels;
  std::vector<std::string> repeated;
  for (const NodeEntry& node : draft.nodes) {
    if (!node.label.empty() && !labels.insert(node.label).second) repeated.emplace_back(node.label);
  }
  std::ranges::sort(repeated);
  repeated.erase(std::unique(repeated.begin(), repeated.end()), repeated.end());
  if (!repeated.empty()) draft.note("nodes are told apart by id, since labels repeat: " + some_of(repeated, 3));
}

}  // namespace

std::size_t drop_links(Draft& draft, const std::function<bool(const LinkEntry&)>& unwanted) {
  std::unordered_set<std::string_view> ids;
  const std::size_t dropped = std::erase_if(draft.links, [&](const LinkEntry& link) {
    if (!unwanted(link)) return false;
    ids.insert(link.id.text);
    return true;
  });
  for (SrlgEntry& srlg : draft.srlgs)
    std::erase_if(srlg.links, [&](const Mention& id) { return ids.contains(id.text); });
  return dropped;
}

void apply_demand_rules(Draft& draft) {
  const std::size_t loops =
      std::erase_if(draft.demands, [](const DemandEntry& demand) { return demand.from.text == demand.to.text; });
  if (loops > 0) draft.note(count_of(loops, "demand") + " from a node to itself dropped");
}

void apply_reading_rules(Draft& draft, const LoadOptions& options) {
  apply_role_rules(draft, options.external_nodes);
  note_repeated_labels(draft);
  apply_link_rules(draft, options.link_direction);
  apply_demand_rules(draft);
  apply_cost_rule(draft, options.cost == "file");
  apply_capacity_rule(draft, options.installed_capacities);
}

}  // namespace survopt::formats
