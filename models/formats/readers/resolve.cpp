#include "survopt/models/formats/readers/resolve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/great_circle.hpp"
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

/// Makes a node of each name at the end of a link, in order of appearance.
void list_link_ends(Draft& draft) {
  std::unordered_set<std::string_view> seen;
  std::unordered_map<std::string, std::string_view> spellings;
  bool warned = false;
  for (const LinkEntry& link : draft.links) {
    for (const Mention& end : {link.from, link.to}) {
      draft.step();
      if (!seen.insert(end.text).second) continue;
      draft.add(NodeEntry{end});
      const auto [other, is_new] = spellings.emplace(case_folded(end.text), end.text);
      if (!is_new && !std::exchange(warned, true))
        draft.note(quote(other->second) + " and " + quote(end.text) + " differ only in case, and are two nodes");
    }
  }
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
    require_moderate(entry.cost, "cost", entry.from.line, draft);
    require_moderate(entry.length, "length", entry.from.line, draft);
    require_moderate(entry.delay, "delay", entry.from.line, draft);
    links.push_back({std::string(id.text), NodeId(node_ids.find(entry.from)), NodeId(node_ids.find(entry.to)),
                     entry.cost.value_or(1), entry.capacity.value_or(infinity), entry.length, entry.delay});
    if (entry.from.text == entry.to.text)
      draft.fail(entry.from.line, "link " + quote(id.text) + " joins " + quote(entry.from.text) + " to itself");
  }
  return links;
}

void derive_lengths_and_delays(Draft& draft, const std::vector<Node>& nodes, std::vector<Link>& links) {
  constexpr double ms_per_km = 0.005;
  std::size_t measured = 0;
  std::size_t timed = 0;
  std::size_t unknown = 0;
  for (Link& link : links) {
    const std::optional<Position>& from = nodes[link.from].position;
    const std::optional<Position>& to = nodes[link.to].position;
    if (!link.length && from && to && from->geographic && to->geographic) {
      link.length = great_circle_km(*from, *to);
      ++measured;
    }
    if (!link.delay && link.length) {
      link.delay = ms_per_km * *link.length;
      ++timed;
    }
    unknown += link.length ? 0 : 1;
  }
  if (draft.native) return;
  const auto for_some = [&](std::size_t count) {
    return count < links.size() ? " for " + count_of(count, "link") : "";
  };
  std::vector<std::string> parts;
  if (measured + unknown < links.size())
    parts.push_back("lengths are the file's" + for_some(links.size() - measured - unknown));
  if (measured > 0) parts.push_back("lengths come from the coordinates" + for_some(measured));
  if (unknown > 0 && unknown < links.size()) parts.push_back("there is no length" + for_some(unknown));
  if (timed > 0) parts.push_back("delays are 5 microseconds a km" + for_some(timed));
  if (!parts.empty()) draft.note(join(parts, "; "));
}

void set_costs(const Draft& draft, const std::string& basis, std::vector<Link>& links) {
  if (basis == "file") return;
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

Instance resolve_instance(Draft& draft, const LoadOptions& options) {
  if (!draft.lists_nodes) list_link_ends(draft);
  if (draft.links.empty() && (!draft.native || draft.nodes.empty()))
    draft.fail(0,
               draft.demands.empty() ? "the file has no links" : "the file has no links; give demands with --demands");
  if (!draft.native) apply_reading_rules(draft, options);
  NameIndex node_ids(draft, "node");
  std::vector<Node> nodes;
  for (const auto& [id, label, position] : draft.nodes) {
    node_ids.add(id);
    nodes.push_back({std::string(id.text), std::string(label), position});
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
    if (!draft.native) apply_link_rules(draft);
    draft.logical_links = std::move(draft.links);
  }
  if (draft.logical_links.empty()) draft.fail(0, "--logical: the file has no links");
  return resolve_logical(draft, match_nodes(draft, network, distinct_ends(draft.logical_links)));
}

}  // namespace survopt::formats
