#include "survopt/models/formats/readers/direction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <unordered_map>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/rules.hpp"

namespace survopt::formats {
namespace {

/// The ends of a link as a key. The hash comes first, since comparing names would take most of the time of a sort.
using NodePair = std::tuple<std::size_t, std::string_view, std::string_view>;

NodePair node_pair(const LinkEntry& link, bool one_way) {
  std::string_view first = link.from.text;
  std::string_view second = link.to.text;
  if (!one_way && second < first) std::swap(first, second);
  const std::hash<std::string_view> hash;
  return {3 * hash(first) + hash(second), first, second};
}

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

/// Keeps the sizes that both offer, each at the higher price. Returns whether the offers differed.
bool keep_common_modules(std::optional<std::vector<Module>>& kept, const std::optional<std::vector<Module>>& other) {
  if (!kept || !other) {
    if (!kept) kept = other;
    return false;
  }
  std::map<double, double> prices;
  for (const Module& module : *other) {
    double& price = prices.try_emplace(module.capacity, module.cost).first->second;
    price = std::min(price, module.cost);
  }
  bool differ = kept->size() != other->size();
  differ |= std::erase_if(*kept, [&](const Module& module) { return !prices.contains(module.capacity); }) > 0;
  for (Module& module : *kept) {
    differ |= module.cost != prices[module.capacity];
    module.cost = std::max(module.cost, prices[module.capacity]);
  }
  return differ;
}

/// `join_twins` for the draft's links; SRLGs follow to the link that is kept.
std::size_t join_in_draft(Draft& draft, const std::vector<Twins>& twins) {
  std::unordered_map<std::string_view, std::string_view> kept_id;
  for (const auto& [first, second] : twins) kept_id[draft.links[second].id.text] = draft.links[first].id.text;
  for (SrlgEntry& srlg : draft.srlgs) {
    for (Mention& link : srlg.links) {
      if (const auto kept = kept_id.find(link.text); kept != kept_id.end()) link.text = kept->second;
    }
  }
  return join_twins(draft.links, twins);
}

void make_duplex(Draft& draft, const std::vector<Twins>& twins) {
  const std::size_t single = draft.links.size() - 2 * twins.size();
  draft.directed = false;
  draft.note(single == 0 ? "every link has an opposite twin, so each pair is one duplex link"
                         : "each pair of opposite twins is one duplex link, and so is each of " +
                               count_of(single, "link") + " without a twin");
  if (const std::size_t unequal = join_in_draft(draft, twins); unequal > 0) {
    draft.note("the two directions differ on " + count_of(unequal, "link") +
               "; the larger cost, length and delay and the smaller capacity are kept");
  }
}

void join_repeated_links(Draft& draft, bool one_way) {
  std::map<NodePair, std::size_t> firsts;
  std::vector<Twins> repeats;
  for (std::size_t index = 0; index < draft.links.size(); ++index) {
    draft.step();
    const LinkEntry& link = draft.links[index];
    const auto [first, is_new] = firsts.emplace(node_pair(link, one_way), index);
    if (!is_new) repeats.push_back({first->second, index});
  }
  if (repeats.empty()) return;
  const bool unequal = join_in_draft(draft, repeats) > 0;
  draft.note("the file says that it is no multigraph, so " + count_of(repeats.size(), "repeated link") + " dropped" +
             (unequal ? "; the larger cost, length and delay and the smaller capacity are kept" : ""));
}

[[noreturn]] void refuse_missing_twin(const Draft& draft, const std::vector<Twins>& twins) {
  std::vector<bool> paired(draft.links.size());
  for (const auto& [first, second] : twins) paired[first] = paired[second] = true;
  const LinkEntry& link = draft.links[std::find(paired.begin(), paired.end(), false) - paired.begin()];
  draft.fail(
      link.from.line,
      fmt::format("the link from {} to {} has no opposite twin, though {} of {} have one. Add it, or give "
                  "--link-direction paired (twins are one duplex link), duplex (twins are parallel links) or one-way",
                  quote(link.from.text), quote(link.to.text), 2 * twins.size(), count_of(draft.links.size(), "link")));
}

void infer_direction(Draft& draft) {
  const bool of_instance = draft.purpose == Purpose::instance;
  if (draft.mixed_directions && of_instance) {
    draft.fail(*draft.mixed_directions,
               "some edges are directed and some are not; a network's links are all one-way or all duplex. Choose "
               "with --link-direction paired, duplex or one-way");
  }
  if (draft.asymmetry && of_instance) {
    draft.fail(*draft.asymmetry,
               "the matrix is not symmetric. Give a traffic matrix with --demands; if these are links, choose "
               "--link-direction paired or one-way");
  }
  const std::vector<Twins> twins = find_twins(draft.links);
  const std::size_t single = draft.links.size() - 2 * twins.size();
  const bool mostly_twins = 2 * twins.size() > single;
  const std::string hint = of_instance ? "; --link-direction paired joins twins and makes all links duplex" : "";
  if (draft.undirected) {
    if (mostly_twins) draft.note("the file is undirected, so links that run opposite ways are parallel" + hint);
  } else if (mostly_twins && (single == 0 || !of_instance)) {
    make_duplex(draft, twins);
  } else if (draft.directed && of_instance) {
    draft.note(fmt::format("no opposite twin for {} of {}, so the links stay one-way and each fails alone{}", single,
                           count_of(draft.links.size(), "link"), hint));
  } else if (mostly_twins) {
    refuse_missing_twin(draft, twins);
  } else if (!twins.empty()) {
    draft.note(fmt::format("no opposite twin for {} of {}, so links that run opposite ways stay two duplex links{}",
                           single, count_of(draft.links.size(), "link"), hint));
  }
}

void note_parallel_links(Draft& draft) {
  std::vector<NodePair> ends;
  for (const LinkEntry& link : draft.links) ends.push_back(node_pair(link, draft.directed));
  std::ranges::sort(ends);
  if (const std::size_t parallel = std::ranges::unique(ends).size(); parallel > 0)
    draft.note(count_of(parallel, "parallel link") + " kept; each fails alone");
}

}  // namespace

std::vector<Twins> find_twins(const std::vector<LinkEntry>& links) {
  struct Key {
    NodePair ends;
    bool upward;
    double metres;
    double cost;
    std::size_t index;
  };
  std::vector<Key> keys;
  keys.reserve(links.size());
  for (const LinkEntry& link : links) {
    // Lengths that were computed for each direction can differ in their last digits.
    keys.push_back({node_pair(link, false), link.from.text < link.to.text, std::round(link.length.value_or(0) * 1e3),
                    link.cost.value_or(0), keys.size()});
  }
  std::ranges::sort(keys, {},
                    [](const Key& key) { return std::tie(key.ends, key.upward, key.metres, key.cost, key.index); });
  std::vector<Twins> twins;
  for (auto start = keys.begin(); start != keys.end();) {
    const auto end = std::find_if(start, keys.end(), [&](const Key& key) { return key.ends != start->ends; });
    const auto middle = std::ranges::find_if(start, end, &Key::upward);
    for (auto down = start, up = middle; down != middle && up != end; ++down, ++up)
      twins.push_back({std::min(down->index, up->index), std::max(down->index, up->index)});
    start = end;
  }
  return twins;
}

std::size_t join_twins(std::vector<LinkEntry>& links, const std::vector<Twins>& twins) {
  std::size_t unequal = 0;
  for (const auto& [first, second] : twins) {
    bool differ = keep_worse(links[first].capacity, links[second].capacity, false);
    differ |= keep_worse(links[first].installed, links[second].installed, false);
    differ |= keep_common_modules(links[first].modules, links[second].modules);
    for (const auto figure : {&LinkEntry::cost, &LinkEntry::length, &LinkEntry::delay, &LinkEntry::setup_cost,
                              &LinkEntry::routing_cost, &LinkEntry::unavailability})
      differ |= keep_worse(links[first].*figure, links[second].*figure, true);
    unequal += differ ? 1 : 0;
    links[second] = {};
  }
  std::erase_if(links, [](const LinkEntry& link) { return link.from.text.empty(); });
  return unequal;
}

void apply_link_rules(Draft& draft, std::string_view direction) {
  const std::size_t loops = drop_links(draft, [](const LinkEntry& link) { return link.from.text == link.to.text; });
  if (loops > 0) draft.note(count_of(loops, "self-loop") + " dropped");
  if (draft.simple) join_repeated_links(draft, draft.directed || direction == "one-way");
  if (direction.empty()) {
    infer_direction(draft);
  } else if (direction == "paired" || (direction == "duplex" && draft.from_matrix)) {
    make_duplex(draft, find_twins(draft.links));
  } else {
    draft.directed = direction == "one-way";
    draft.note(draft.directed ? "each link is one-way, and fails alone" : "each link is a duplex link of its own");
  }
  note_parallel_links(draft);
}

}  // namespace survopt::formats
