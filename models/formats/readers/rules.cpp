#include "survopt/models/formats/readers/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include "survopt/models/base/text.hpp"

namespace survopt::formats {
namespace {

using NodePair = std::pair<std::string_view, std::string_view>;

NodePair node_pair(const LinkEntry& link) { return std::minmax(link.from.text, link.to.text); }

bool runs_upward(const LinkEntry& link) { return link.from.text < link.to.text; }

/// Keeps the worse of two figures. Returns whether they differed.
bool keep_worse(std::optional<double>& kept, const std::optional<double>& other, bool larger_is_worse) {
  if (!kept || !other) {
    if (!kept) kept = other;
    return false;
  }
  const auto [low, high] = std::minmax({*kept, *other});
  kept = larger_is_worse ? high : low;
  return exceeds(high, low);
}

void make_duplex(Draft& draft, const std::vector<Twins>& twins) {
  std::unordered_map<std::string_view, std::string_view> kept_id;
  for (const auto& [first, second] : twins) kept_id[draft.links[second].id.text] = draft.links[first].id.text;
  for (SrlgEntry& srlg : draft.srlgs) {
    for (Mention& link : srlg.links) {
      if (const auto kept = kept_id.find(link.text); kept != kept_id.end()) link.text = kept->second;
    }
  }
  draft.directed = false;
  draft.note("every link has an opposite twin, so each pair is one duplex link");
  if (const std::size_t unequal = join_twins(draft.links, twins); unequal > 0) {
    draft.note("the two directions differ on " + count_of(unequal, "link") +
               "; the larger cost, length and delay and the smaller capacity are kept");
  }
}

void drop_self_loops(Draft& draft) {
  std::unordered_set<std::string_view> ids;
  const std::size_t loops = std::erase_if(draft.links, [&](const LinkEntry& link) {
    if (link.from.text == link.to.text) ids.insert(link.id.text);
    return link.from.text == link.to.text;
  });
  if (loops == 0) return;
  for (SrlgEntry& srlg : draft.srlgs)
    std::erase_if(srlg.links, [&](const Mention& id) { return ids.contains(id.text); });
  draft.note(count_of(loops, "self-loop") + " dropped");
}

void note_parallel_links(Draft& draft) {
  std::vector<NodePair> ends;
  for (const LinkEntry& link : draft.links)
    ends.push_back(draft.directed ? NodePair(link.from.text, link.to.text) : node_pair(link));
  std::ranges::sort(ends);
  if (const std::size_t parallel = std::ranges::unique(ends).size(); parallel > 0)
    draft.note(count_of(parallel, "parallel link") + " kept; each fails alone");
}

void apply_cost_rule(Draft& draft) {
  std::size_t unpriced = 0;
  for (LinkEntry& link : draft.links) {
    if (link.cost == 0) link.cost.reset();
    unpriced += link.cost ? 0 : 1;
  }
  if (unpriced == draft.links.size()) {
    draft.note("no routing costs or weights, so each link costs 1");
  } else {
    draft.note("costs are the file's routing costs or weights" +
               (unpriced > 0 ? ", and 1 for " + count_of(unpriced, "link") + " without a positive one" : ""));
  }
}

void apply_capacity_rule(Draft& draft, bool are_limits) {
  const bool given = std::ranges::any_of(draft.links, [](const LinkEntry& link) { return link.capacity > 0; });
  if (!are_limits) {
    for (LinkEntry& link : draft.links) link.capacity.reset();
    if (given) draft.note("installed capacities and link speeds are not limits without --installed-capacities");
    return;
  }
  if (!given) draft.fail(0, "--installed-capacities: the file gives none");
  const std::size_t unlimited =
      std::ranges::count_if(draft.links, [](const LinkEntry& link) { return !link.capacity; });
  draft.note("installed capacities are limits" +
             (unlimited > 0 ? "; no figure, and so no limit, for " + count_of(unlimited, "link") : ""));
}

void apply_node_rules(Draft& draft) {
  const bool in_degrees = std::ranges::all_of(draft.nodes, [](const NodeEntry& node) {
    const std::optional<Position>& at = node.position;
    return !at || !at->geographic || (std::abs(at->x) <= 180 && std::abs(at->y) <= 90);
  });
  bool for_drawing = false;
  std::unordered_set<std::string_view> labels;
  std::vector<std::string> repeated;
  for (NodeEntry& node : draft.nodes) {
    if (node.position) for_drawing |= !(node.position->geographic &= in_degrees);
    if (!node.label.empty() && !labels.insert(node.label).second) repeated.emplace_back(node.label);
  }
  if (for_drawing) draft.note("the coordinates are not degrees, so they are for drawing only");
  std::ranges::sort(repeated);
  repeated.erase(std::unique(repeated.begin(), repeated.end()), repeated.end());
  if (!repeated.empty()) draft.note("nodes are told apart by id, since labels repeat: " + some_of(repeated, 3));
}

}  // namespace

std::vector<Twins> find_twins(const std::vector<LinkEntry>& links) {
  std::vector<std::size_t> order(links.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t index) {
    const LinkEntry& link = links[index];
    // Lengths that were computed for each direction can differ in their last digits.
    return std::tuple(node_pair(link), runs_upward(link), std::round(link.length.value_or(0) * 1e3),
                      link.cost.value_or(0), index);
  });
  std::vector<Twins> twins;
  for (auto start = order.begin(); start != order.end();) {
    const NodePair ends = node_pair(links[*start]);
    const auto end =
        std::find_if(start, order.end(), [&](std::size_t index) { return node_pair(links[index]) != ends; });
    const auto middle = std::find_if(start, end, [&](std::size_t index) { return runs_upward(links[index]); });
    for (auto down = start, up = middle; down != middle && up != end; ++down, ++up)
      twins.push_back({std::min(*down, *up), std::max(*down, *up)});
    start = end;
  }
  return twins;
}

std::size_t join_twins(std::vector<LinkEntry>& links, const std::vector<Twins>& twins) {
  std::size_t unequal = 0;
  for (const auto& [first, second] : twins) {
    bool differ = keep_worse(links[first].capacity, links[second].capacity, false);
    for (const auto figure : {&LinkEntry::cost, &LinkEntry::length, &LinkEntry::delay})
      differ |= keep_worse(links[first].*figure, links[second].*figure, true);
    unequal += differ ? 1 : 0;
    links[second] = {};
  }
  std::erase_if(links, [](const LinkEntry& link) { return link.from.text.empty(); });
  return unequal;
}

void apply_link_rules(Draft& draft) {
  drop_self_loops(draft);
  const std::vector<Twins> twins = find_twins(draft.links);
  const std::size_t single = draft.links.size() - 2 * twins.size();
  if (single == 0 && !twins.empty()) {
    make_duplex(draft, twins);
  } else if (draft.directed && draft.purpose == Purpose::instance) {
    draft.note(fmt::format("no opposite twin for {} of {}, so the links stay one-way and each fails alone", single,
                           count_of(draft.links.size(), "link")));
  } else if (!twins.empty()) {
    draft.note(fmt::format("no opposite twin for {} of {}, so links that run opposite ways stay two duplex links",
                           single, count_of(draft.links.size(), "link")));
  }
  note_parallel_links(draft);
}

void apply_demand_rules(Draft& draft) {
  const std::size_t loops =
      std::erase_if(draft.demands, [](const DemandEntry& demand) { return demand.from.text == demand.to.text; });
  if (loops > 0) draft.note(count_of(loops, "demand") + " from a node to itself dropped");
}

void apply_reading_rules(Draft& draft, const LoadOptions& options) {
  apply_node_rules(draft);
  apply_link_rules(draft);
  apply_demand_rules(draft);
  if (options.cost == "file") apply_cost_rule(draft);
  apply_capacity_rule(draft, options.installed_capacities);
}

}  // namespace survopt::formats
