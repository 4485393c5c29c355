#include "survopt/models/formats/readers/sites.hpp"

#include <algorithm>
#include <array>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/geography.hpp"
#include "survopt/models/formats/readers/name_index.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

/// The sites by id and by label, either as written or in any letter case.
class SiteFinder {
 public:
  SiteFinder(const Draft& sites, bool any_case) : any_case_(any_case) {
    for (std::size_t site = 0; site < sites.nodes.size(); ++site) {
      add(ids_, sites.nodes[site].id.text, site);
      add(labels_, sites.nodes[site].label, site);
    }
    for (const auto& [name, site] : sites.other_names) add(others_, name, site);
  }

  /// Two files can number the same places differently, so labels count for more than ids.
  std::optional<std::size_t> find(const NodeEntry& node) const {
    for (const auto& [names, name] : std::array{std::pair(&labels_, node.label), std::pair(&ids_, node.label),
                                                std::pair(&ids_, node.id.text), std::pair(&labels_, node.id.text),
                                                std::pair(&others_, node.label), std::pair(&others_, node.id.text)}) {
      if (const auto found = names->find(key(name)); found != names->end() && found->second) return found->second;
    }
    return std::nullopt;
  }

 private:
  /// A name that several sites bear stands for none.
  using Names = std::unordered_map<std::string, std::optional<std::size_t>>;

  std::string key(std::string_view name) const { return any_case_ ? case_folded(name) : std::string(name); }
  void add(Names& names, std::string_view name, std::size_t site) const {
    if (name.empty()) return;
    if (const auto [entry, is_new] = names.emplace(key(name), site); !is_new && entry->second != site)
      entry->second.reset();
  }

  bool any_case_;
  Names ids_;
  Names labels_;
  Names others_;
};

/// Whether a node's label leads to one site and its number to another. Then the ids of the two files have nothing in
/// common.
bool is_numbered_differently(const Draft& network, const SiteFinder& sites) {
  return std::ranges::any_of(network.nodes, [&](const NodeEntry& node) {
    const std::optional<std::size_t> by_label = sites.find({.label = node.label});
    const std::optional<std::size_t> by_id = sites.find({node.id});
    return parse_number(node.id.text) && by_label && by_id && by_label != by_id;
  });
}

}  // namespace

void match_ends_to_sites(Draft& draft) {
  const SiteFinder as_written(draft, false);
  const SiteFinder in_any_case(draft, true);
  // Its site if a name has one, looked up once for each name.
  std::unordered_map<std::string_view, std::optional<std::size_t>> sites;
  std::vector<std::string> strangers;
  const auto match = [&](Mention& end) {
    draft.step();
    const auto [entry, is_new] = sites.try_emplace(end.text);
    std::optional<std::size_t>& site = entry->second;
    if (is_new) site = as_written.find({end});
    if (is_new && !site) site = in_any_case.find({end});
    if (is_new && !site) strangers.emplace_back(end.text);
    if (site) end.text = draft.nodes[*site].id.text;
    return site;
  };
  std::vector<bool> linked(draft.nodes.size());
  for (LinkEntry& link : draft.links) {
    for (Mention* end : {&link.from, &link.to}) {
      if (const std::optional<std::size_t> site = match(*end)) linked[*site] = true;
    }
  }
  if (!strangers.empty()) draft.note("the links name nodes that are not among the sites: " + some_of(strangers));
  for (DemandEntry& demand : draft.demands) {
    match(demand.from);
    match(demand.to);
  }
  std::vector<std::string> alone;
  for (std::size_t site = 0; site < linked.size(); ++site) {
    if (!linked[site]) alone.emplace_back(draft.nodes[site].id.text);
  }
  if (!alone.empty()) draft.note("sites without a link: " + some_of(alone));
  draft.lists_nodes = false;
}

void place_at_sites(Draft& network, Draft& sites) {
  if (!sites.native) judge_coordinates(sites);
  if (std::ranges::none_of(sites.nodes, [](const NodeEntry& site) { return site.position.has_value(); }))
    sites.fail(0, "--sites: the file gives no coordinates; a table needs a name, a latitude and a longitude");
  NameIndex ids(sites, "site");
  for (const NodeEntry& site : sites.nodes) ids.add(site.id);
  const SiteFinder as_written(sites, false);
  const SiteFinder in_any_case(sites, true);
  const bool by_label = is_numbered_differently(network, in_any_case);
  if (by_label) sites.note("the two files number their nodes differently, so only labels are matched");
  std::vector<bool> used(sites.nodes.size());
  std::vector<std::string> missing;
  for (NodeEntry& node : network.nodes) {
    network.step();
    const NodeEntry names{by_label && parse_number(node.id.text) ? Mention() : node.id, node.label};
    std::optional<std::size_t> found = as_written.find(names);
    if (!found) found = in_any_case.find(names);
    if (!found || !sites.nodes[*found].position) missing.emplace_back(node.id.text);
    if (!found) continue;
    used[*found] = true;
    const NodeEntry& site = sites.nodes[*found];
    if (site.position && (site.position->geographic || !node.position || !node.position->geographic))
      node.position = site.position;
    if (site.role == NodeRole::junction) node.role = site.role;
    if (!site.label.empty() && site.label != node.id.text) node.label = network.keep({site.label, node.id.line});
  }
  std::vector<std::string> unused;
  for (std::size_t site = 0; site < used.size(); ++site) {
    if (!used[site]) unused.emplace_back(sites.nodes[site].id.text);
  }
  if (missing.size() == network.nodes.size())
    sites.fail(0, "--sites: no site with coordinates has the name of a node, such as " + some_of(missing, 3));
  sites.note("gives the coordinates of " + count_of(network.nodes.size() - missing.size(), "node") +
             (missing.empty() ? "" : ", but none for " + some_of(missing)));
  if (!unused.empty()) sites.note("sites that are not in the network: " + some_of(unused));
}

}  // namespace survopt::formats
