#include "survopt/models/formats/readers/resolve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/direction.hpp"
#include "survopt/models/formats/readers/geography.hpp"
#include "survopt/models/formats/readers/look_alikes.hpp"
#include "survopt/models/formats/readers/name_index.hpp"
#include "survopt/models/formats/readers/rules.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

/// Keeps every sum and product that a plan is made of finite.
void require_moderate(std::optional<double> figure, std::string_view what, std::size_t line, const Draft& draft) {
  if (figure > largest_figure)
    draft.fail(line,
               fmt::format("the {} {} is above the limit of {}; use a larger unit", what, *figure, largest_figure));
}

void check_figures(const LinkEntry& link, const Draft& draft) {
  const std::size_t line = link.from.line;
  require_moderate(link.cost, "cost", line, draft);
  require_moderate(link.length, "length", line, draft);
  require_moderate(link.delay, "delay", line, draft);
  require_moderate(link.installed, "installed capacity", line, draft);
  require_moderate(link.setup_cost, "set-up cost", line, draft);
  require_moderate(link.routing_cost, "routing cost", line, draft);
  if (link.unavailability > 1) {
    draft.fail(line, fmt::format("the unavailability is a share of the time, between 0 and 1, and is {}",
                                 *link.unavailability));
  }
  if (!link.modules) return;
  for (const Module& module : *link.modules) {
    if (module.capacity == 0) draft.fail(line, "the capacity of a module must be above 0");
    require_moderate(module.capacity, "module's capacity", line, draft);
    require_moderate(module.cost, "module's cost", line, draft);
  }
}

/// Makes a node of each new name at the end of a link, in order of appearance.
void list_link_ends(Draft& draft) {
  std::unordered_set<std::string_view> seen;
  LookAlikes alike(draft, "nodes");
  for (const NodeEntry& node : draft.nodes) {
    seen.insert(node.id.text);
    alike.know(node.id.text);
  }
  for (const LinkEntry& link : draft.links) {
    for (const Mention& end : {link.from, link.to}) {
      draft.step();
      if (!seen.insert(end.text).second) continue;
      // As a node, it would join links that have nothing in common.
      if (!draft.native && is_missing_name(end.text))
        draft.fail(end.line, "a link's end is missing: it is " + quote(end.text));
      draft.add(NodeEntry{end});
      alike.check(end.text);
    }
  }
  alike.finish();
}

std::vector<Link> resolve_links(Draft& draft, const NameIndex& node_ids, NameIndex& link_ids) {
  std::unordered_set<std::string_view> given;
  for (const LinkEntry& entry : draft.links) given.insert(entry.id.text);
  std::vector<Link> links;
  links.reserve(draft.links.size());
  for (const LinkEntry& entry : draft.links) {
    Mention id = entry.id;
    if (id.text.empty()) {
      id = draft.mention({fmt::format("L{}", links.size() + 1), entry.from.line});
      if (given.contains(id.text))
        draft.fail(id.line,
                   "the link id " + quote(id.text) + " is repeated: this link has it by default; give it an id");
    }
    link_ids.add(id);
    check_figures(entry, draft);
    links.push_back({std::string(id.text), NodeId(node_ids.find(entry.from)), NodeId(node_ids.find(entry.to)),
                     entry.cost.value_or(1), entry.capacity.value_or(infinity), entry.length, entry.delay,
                     entry.installed, entry.modules, entry.setup_cost.value_or(0), entry.routing_cost.value_or(0),
                     entry.unavailability});
    if (entry.from.text == entry.to.text)
      draft.fail(entry.from.line, "link " + quote(id.text) + " joins " + quote(entry.from.text) + " to itself");
  }
  return links;
}

void set_costs_from_modules(Draft& draft, std::vector<Link>& links) {
  std::vector<std::string> unpriced;
  for (std::size_t index = 0; index < links.size(); ++index) {
    Link& link = links[index];
    if (!link.modules || link.modules->empty()) {
      unpriced.push_back(link.id);
      continue;
    }
    link.cost = infinity;
    for (const Module& module : *link.modules) link.cost = std::min(link.cost, module.cost / module.capacity);
    require_moderate(link.cost, "price of a unit", draft.links[index].from.line, draft);
  }
  if (unpriced.size() == links.size()) draft.fail(0, "--cost modules: no link has modules");
  draft.note("a link costs the lowest price a unit among its modules" +
             (unpriced.empty() ? "" : "; those without modules keep their own cost: " + some_of(unpriced)));
}

void set_costs(Draft& draft, const std::string& basis, std::vector<Link>& links) {
  if (basis == "file") return;
  if (basis == "modules") {
    set_costs_from_modules(draft, links);
    return;
  }
  std::vector<std::string> unmeasured;
  for (Link& link : links) {
    link.cost = basis == "km" ? link.length.value_or(0) : 1;
    if (basis == "km" && !link.length) unmeasured.push_back(link.id);
  }
  if (unmeasured.empty()) return;
  const auto first = std::ranges::find_if(links, [](const Link& link) { return !link.length; });
  draft.fail(draft.links[first - links.begin()].from.line,
             "--cost km: no length, and no geographic coordinates at both ends, for " +
                 count_of(unmeasured.size(), "link") + ": " + some_of(unmeasured, 10));
}

std::vector<Demand> resolve_demands(const Draft& draft, const Network& network, const NameIndex& node_ids,
                                    const NameIndex& link_ids) {
  std::vector<Demand> demands;
  demands.reserve(draft.demands.size());
  for (const DemandEntry& entry : draft.demands) {
    require_moderate(entry.volume, "volume", entry.from.line, draft);
    Demand demand{NodeId(node_ids.find(entry.from)), NodeId(node_ids.find(entry.to)), entry.volume, entry.surviving};
    for (const Mention& link : entry.working) demand.working.emplace_back(link_ids.find(link));
    try {
      check_demand(network, demand);
    } catch (const InputError& error) {
      draft.fail(entry.from.line, error.what());
    }
    demands.push_back(std::move(demand));
  }
  return demands;
}

std::vector<Srlg> resolve_srlgs(Draft& draft, const NameIndex& link_ids) {
  NameIndex ids(draft, "SRLG");
  std::vector<Srlg> srlgs;
  for (const SrlgEntry& entry : draft.srlgs) {
    ids.add(entry.id);
    Srlg& srlg = srlgs.emplace_back(Srlg{std::string(entry.id.text)});
    std::unordered_set<std::string_view> seen;
    for (const Mention& link : entry.links) {
      if (seen.insert(link.text).second) srlg.links.emplace_back(link_ids.find(link));
    }
  }
  return srlgs;
}

std::vector<LogicalLink> resolve_logical(const Draft& draft, const NameIndex& node_ids) {
  std::vector<LogicalLink> links;
  for (const LinkEntry& entry : draft.logical_links) {
    links.push_back({NodeId(node_ids.find(entry.from)), NodeId(node_ids.find(entry.to))});
    if (links.back().from == links.back().to)
      draft.fail(entry.from.line, "a logical link joins " + quote(entry.from.text) + " to itself");
  }
  return links;
}

/// The first mention of each node at an end of these links or demands.
std::vector<Mention> distinct_ends(const auto& entries) {
  std::unordered_set<std::string_view> seen;
  std::vector<Mention> ends;
  for (const auto& entry : entries) {
    for (const Mention& end : {entry.from, entry.to}) {
      if (seen.insert(end.text).second) ends.push_back(end);
    }
  }
  return ends;
}

}  // namespace

void resolve_nodes(Draft& draft) {
  if (!draft.lists_nodes) list_link_ends(draft);
  if (draft.links.empty() && (!draft.native || draft.nodes.empty()))
    draft.fail(0,
               draft.demands.empty() ? "the file has no links" : "the file has no links; give demands with --demands");
  if (!draft.native) judge_coordinates(draft);
}

Instance resolve_instance(Draft& draft, const LoadOptions& options) {
  if (!options.external_nodes.empty() && std::ranges::count(draft.nodes, NodeRole::external, &NodeEntry::role) == 0)
    draft.note("--external-nodes changes nothing, as the file marks no node as external");
  if (!draft.native) {
    apply_reading_rules(draft, options);
  } else if (!options.link_direction.empty()) {
    draft.note("--link-direction is for other tools' formats; here the key 'directed' decides");
  }
  NameIndex node_ids(draft, "node");
  std::vector<Node> nodes;
  for (const NodeEntry& node : draft.nodes) {
    node_ids.add(node.id);
    nodes.push_back({std::string(node.id.text), std::string(node.label), node.position});
  }
  NameIndex link_ids(draft, "link");
  std::vector<Link> links = resolve_links(draft, node_ids, link_ids);
  derive_lengths_and_delays(draft, nodes, links);
  set_costs(draft, options.cost, links);
  Network network(std::move(nodes), std::move(links), draft.directed);
  std::vector<Demand> demands = resolve_demands(draft, network, node_ids, link_ids);
  if (draft.name.empty()) draft.name = normalized(std::filesystem::path(draft.file).stem().string());
  return {draft.name, std::move(network), std::move(demands), resolve_srlgs(draft, link_ids),
          resolve_logical(draft, node_ids)};
}

std::vector<Demand> resolve_demand_file(Draft& draft, const Network& network) {
  const NameIndex node_ids = match_nodes(draft, network, distinct_ends(draft.demands));
  // One node can go by two names here, and the rules compare names.
  for (DemandEntry& demand : draft.demands) {
    if (node_ids.find(demand.from) == node_ids.find(demand.to)) demand.to = demand.from;
  }
  if (!draft.native) apply_demand_rules(draft);
  if (draft.demands.empty()) draft.fail(0, "--demands: the file has no demands");
  NameIndex link_ids(draft, "link");
  for (const LinkId link : network.links()) link_ids.add({network[link].id});
  return resolve_demands(draft, network, node_ids, link_ids);
}

std::vector<LogicalLink> resolve_logical_file(Draft& draft, const Network& network) {
  if (draft.logical_links.empty()) {
    if (!draft.native) apply_link_rules(draft, "");
    draft.logical_links = std::move(draft.links);
  }
  if (draft.logical_links.empty()) draft.fail(0, "--logical: the file has no links");
  return resolve_logical(draft, match_nodes(draft, network, distinct_ends(draft.logical_links)));
}

}  // namespace survopt::formats
