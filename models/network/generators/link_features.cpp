#include "survopt/models/network/generators/link_features.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/betweenness_centrality.hpp>

#include <set>

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::generators {
namespace {

template <class Edit>
Network with_edited_links(const Network& network, const Edit& edit) {
  std::vector<Node> nodes;
  for (const NodeId node : network.nodes()) nodes.push_back(network[node]);
  std::vector<Link> links;
  for (const LinkId link : network.links()) links.push_back(network[link]);
  edit(links);
  return {std::move(nodes), std::move(links), network.directed()};
}

double extent(const Network& network, const Link& link) {
  if (link.length) return *link.length;
  const std::optional<Position>& from = network[link.from].position;
  const std::optional<Position>& to = network[link.to].position;
  if (!from || !to) throw InputError("link " + quote(link.id) + " has no length, and its ends no coordinates");
  return std::hypot(to->x - from->x, to->y - from->y);
}

/// The links at a node, whatever their direction, by compass bearing where there are coordinates.
std::vector<LinkId> links_around(const Network& network, NodeId node) {
  std::vector<LinkId> links;
  for (const Step& step : network.out(node)) links.push_back(step.link);
  if (network.directed()) {
    for (const Step& step : network.in(node)) links.push_back(step.link);
  }
  std::ranges::stable_sort(links, {}, [&](LinkId link) {
    const std::optional<Position>& here = network[node].position;
    const std::optional<Position>& there = network[network.other_end(link, node)].position;
    return here && there ? std::atan2(there->y - here->y, there->x - here->x) : 0;
  });
  return links;
}

/// Whether the ends of the duct's links, which all meet at `node`, still hang together without them.
bool can_bypass(const Network& network, NodeId node, const std::vector<LinkId>& duct) {
  std::set<NodeId> missing;
  for (const LinkId link : duct) missing.insert(network.other_end(link, node));
  std::vector<bool> seen(network.nodes().size());
  seen[node] = true;
  std::vector<NodeId> queue{node};
  for (std::size_t next = 0; next < queue.size() && !missing.empty(); ++next) {
    for (const auto steps : {network.out(queue[next]), network.in(queue[next])}) {
      for (const Step& step : steps) {
        if (seen[step.node] || std::ranges::binary_search(duct, step.link)) continue;
        seen[step.node] = true;
        missing.erase(step.node);
        queue.push_back(step.node);
      }
    }
  }
  return missing.empty();
}

}  // namespace

Network with_scaled_delays(const Network& network) {
  constexpr double least_ms = 1;
  constexpr double most_ms = 25;
  constexpr double km_per_ms = 200;
  std::vector<double> extents;
  for (const LinkId link : network.links()) extents.push_back(extent(network, network[link]));
  if (extents.empty()) return network;
  const auto range = std::ranges::minmax(extents);
  return with_edited_links(network, [&](std::vector<Link>& links) {
    for (const LinkId link : network.links()) {
      const double place = range.max > range.min ? (extents[link] - range.min) / (range.max - range.min) : 0.5;
      const double delay = std::round(100 * (least_ms + place * (most_ms - least_ms))) / 100;
      links[link].delay = delay;
      if (!links[link].length) links[link].length = std::round(km_per_ms * delay);
    }
  });
}

Network with_capacity(const Network& network, const std::vector<LinkId>& links, double capacity) {
  return with_edited_links(network, [&](std::vector<Link>& all) {
    for (const LinkId link : links) all[link].capacity = capacity;
  });
}

std::vector<LinkId> most_central_links(const Network& network, std::size_t count) {
  constexpr std::size_t most_steps = 500'000'000;
  if (network.nodes().size() * network.links().size() > most_steps) {
    throw TooLarge("betweenness is limited to networks whose nodes times links are at most " +
                   std::to_string(most_steps));
  }
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                        boost::property<boost::edge_index_t, std::size_t>>
      graph(network.nodes().size());
  std::vector<LinkId> links;
  for (const LinkId link : network.links()) {
    boost::add_edge(network[link].from, network[link].to, std::size_t{link}, graph);
    links.push_back(link);
  }
  std::vector<double> betweenness(links.size());
  boost::brandes_betweenness_centrality(graph, boost::edge_centrality_map(boost::make_iterator_property_map(
                                                   betweenness.begin(), boost::get(boost::edge_index, graph))));
  // Rounded, so that equally central links go in their own order and not by the noise of the sums.
  std::ranges::stable_sort(links, std::greater(), [&](LinkId link) { return std::round(1e6 * betweenness[link]); });
  links.resize(std::min(count, links.size()));
  return links;
}

std::vector<std::vector<LinkId>> random_ducts(const Network& network, std::size_t count, std::size_t size,
                                              Random& random) {
  std::vector<std::pair<NodeId, std::size_t>> candidates;
  std::vector<std::vector<LinkId>> around;
  for (const NodeId node : network.nodes()) {
    around.push_back(links_around(network, node));
    if (around[node].size() <= size) continue;
    for (std::size_t first = 0; first < around[node].size(); ++first) candidates.emplace_back(node, first);
  }
  random.shuffle(candidates);
  std::set<std::vector<LinkId>> ducts;
  for (const auto& [node, first] : candidates) {
    if (ducts.size() == count) break;
    Deadline().check("laying the ducts");
    std::vector<LinkId> duct;
    while (duct.size() < size) duct.push_back(around[node][(first + duct.size()) % around[node].size()]);
    std::ranges::sort(duct);
    if (can_bypass(network, node, duct)) ducts.insert(std::move(duct));
  }
  return {ducts.begin(), ducts.end()};
}

}  // namespace survopt::generators
