#include <fmt/core.h>

#include <filesystem>
#include <map>
#include <numbers>

#include "survopt/drivers/io/formats/draft.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::formats {
namespace {

constexpr double ms_per_km = 0.005;

double great_circle_km(const Position& a, const Position& b) {
  constexpr double earth_radius_km = 6371;
  constexpr double radians = std::numbers::pi / 180;
  const auto haversine = [](double angle) { return std::pow(std::sin(angle * radians / 2), 2); };
  const double chord = haversine(b.y - a.y) + std::cos(a.y * radians) * std::cos(b.y * radians) * haversine(b.x - a.x);
  return 2 * earth_radius_km * std::asin(std::sqrt(std::min(chord, 1.0)));
}

class NameIndex {
 public:
  NameIndex(const Draft& draft, std::string kind) : draft_(draft), kind_(std::move(kind)) {}

  bool has(const std::string& name) const { return index_.contains(name); }
  void add(const Mention& name) {
    if (!index_.emplace(name.text, names_.size()).second)
      draft_.fail(name.line, "the " + kind_ + " id " + quote(name.text) + " is repeated");
    names_.push_back(name.text);
  }
  std::size_t find(const Mention& name) const {
    const auto found = index_.find(name.text);
    if (found == index_.end())
      draft_.fail(name.line, "unknown " + kind_ + " " + quote(name.text) + suggestion(name.text, names_));
    return found->second;
  }

 private:
  const Draft& draft_;
  std::string kind_;
  std::unordered_map<std::string, std::size_t> index_;
  std::vector<std::string> names_;
};

void merge_twins(Draft& draft) {
  std::map<std::pair<std::string, std::string>, int> waiting;
  std::vector<Draft::LinkEntry> kept;
  for (const Draft::LinkEntry& link : draft.links) {
    if (int& twins = waiting[{link.to.text, link.from.text}]; twins > 0) {
      --twins;
    } else {
      ++waiting[{link.from.text, link.to.text}];
      kept.push_back(link);
    }
  }
  if (kept.empty() || 2 * kept.size() != draft.links.size()) return;
  draft.links = std::move(kept);
  draft.notes.emplace_back("every link has an opposite twin, so each pair is one duplex link");
}

void apply_reading_rules(Draft& draft, const LoadOptions& options) {
  std::erase_if(draft.links, [](const Draft::LinkEntry& link) { return link.from.text == link.to.text; });
  merge_twins(draft);
  for (Draft::LinkEntry& link : draft.links) {
    if (link.cost == 0) link.cost.reset();
    if (!options.installed_capacities) link.capacity.reset();
  }
  const bool degrees = std::ranges::all_of(draft.nodes, [](const Draft::NodeEntry& entry) {
    return !entry.node.position || (std::abs(entry.node.position->x) <= 180 && std::abs(entry.node.position->y) <= 90);
  });
  for (Draft::NodeEntry& entry : draft.nodes) {
    if (entry.node.position) entry.node.position->geographic &= degrees;
  }
}

Link resolve_link(const Draft& draft, const Draft::LinkEntry& entry, const std::vector<Node>& nodes,
                  const NameIndex& node_ids, const LoadOptions& options) {
  Link link{entry.id,
            NodeId(node_ids.find(entry.from)),
            NodeId(node_ids.find(entry.to)),
            entry.cost.value_or(1),
            entry.capacity.value_or(infinity),
            entry.length,
            entry.delay};
  if (link.from == link.to) draft.fail(entry.from.line, "link " + quote(link.id) + " joins a node to itself");
  const std::optional<Position>& from = nodes[link.from].position;
  const std::optional<Position>& to = nodes[link.to].position;
  if (!link.length && from && to && from->geographic && to->geographic) link.length = great_circle_km(*from, *to);
  if (!link.delay && link.length) link.delay = ms_per_km * *link.length;
  if (options.cost == "hops") link.cost = 1;
  if (options.cost == "km") {
    if (!link.length)
      draft.fail(entry.from.line, "--cost km: link " + quote(link.id) + " has no length, and its ends no coordinates");
    link.cost = *link.length;
  }
  return link;
}

}  // namespace

void Draft::fail(std::size_t line, std::string_view cause) const {
  throw InputError(fmt::format("{}:{}: {}", printable(file), line, cause));
}

Instance resolve(Draft draft, const LoadOptions& options) {
  if (!draft.native) apply_reading_rules(draft, options);
  NameIndex node_ids(draft, "node");
  std::vector<Node> nodes;
  for (const auto& [node, line] : draft.nodes) {
    node_ids.add({node.id, line});
    nodes.push_back(node);
  }
  NameIndex link_ids(draft, "link");
  std::vector<Link> links;
  for (Draft::LinkEntry& entry : draft.links) {
    for (const Mention& end : {entry.from, entry.to}) {
      if (draft.lists_nodes || node_ids.has(end.text)) continue;
      node_ids.add(end);
      nodes.push_back({end.text});
    }
    if (entry.id.empty()) entry.id = fmt::format("L{}", links.size() + 1);
    link_ids.add({entry.id, entry.from.line});
    links.push_back(resolve_link(draft, entry, nodes, node_ids, options));
  }
  Network network(std::move(nodes), std::move(links), draft.directed);

  const auto resolve_links = [&](const std::vector<Mention>& names) {
    std::vector<LinkId> ids;
    ids.reserve(names.size());
    for (const Mention& name : names) ids.emplace_back(link_ids.find(name));
    return ids;
  };
  std::vector<Demand> demands;
  for (const Draft::DemandEntry& entry : draft.demands) {
    demands.push_back({NodeId(node_ids.find(entry.from)), NodeId(node_ids.find(entry.to)), entry.volume,
                       entry.surviving, resolve_links(entry.working)});
    try {
      check_demand(network, demands.back());
    } catch (const InputError& error) {
      draft.fail(entry.from.line, error.what());
    }
  }
  std::vector<Srlg> srlgs;
  for (const Draft::SrlgEntry& entry : draft.srlgs) srlgs.push_back({entry.id.text, resolve_links(entry.links)});
  std::vector<LogicalLink> logical;
  for (const auto& [from, to] : draft.logical_links)
    logical.push_back({NodeId(node_ids.find(from)), NodeId(node_ids.find(to))});
  for (const std::string& note : draft.notes) {
    if (options.on_note) options.on_note(printable(draft.file) + ": " + note);
  }
  if (draft.name.empty()) draft.name = std::filesystem::path(draft.file).stem().string();
  return {draft.name, std::move(network), std::move(demands), std::move(srlgs), std::move(logical)};
}

}  // namespace survopt::formats
