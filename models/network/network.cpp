#include "survopt/models/network/network.hpp"

#include <fmt/format.h>

#include <numeric>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

template <class Key, class Item>
Axis<Key> index_ids(const std::vector<Item>& items, std::string_view kind,
                    std::unordered_map<std::string, Key>& by_id) {
  std::vector<std::string> ids;
  for (const Item& item : items) {
    if (item.id.empty()) throw InputError(fmt::format("{} {} has no id", kind, ids.size() + 1));
    if (!by_id.emplace(item.id, Key(ids.size())).second) {
      throw InputError(fmt::format("the {} id {} is repeated", kind, quote(item.id)));
    }
    ids.push_back(item.id);
  }
  return Axis<Key>(std::move(ids));
}

void check_link(const Link& link, std::size_t nodes) {
  const auto require = [&](bool holds, std::string_view fault) {
    if (!holds) throw InputError(fmt::format("link {} {}", quote(link.id), fault));
  };
  const auto is_amount = [](double value) { return value >= 0 && value <= largest_figure; };
  require(link.from < nodes && link.to < nodes, "has an end that is not a node");
  require(link.from != link.to, "joins a node to itself");
  require(is_amount(link.cost), "has a cost that is not between 0 and 1e18");
  require(link.capacity >= 0, "has a negative capacity");
  require(is_amount(link.length.value_or(0)), "has a length that is not between 0 and 1e18");
  require(is_amount(link.delay.value_or(0)), "has a delay that is not between 0 and 1e18");
  require(is_amount(link.installed.value_or(0)), "has an installed capacity that is not between 0 and 1e18");
  require(is_amount(link.setup_cost), "has a set-up cost that is not between 0 and 1e18");
  require(is_amount(link.routing_cost), "has a routing cost that is not between 0 and 1e18");
  const double down = link.unavailability.value_or(0);
  require(down >= 0 && down <= 1, "has an unavailability that is not between 0 and 1");
  if (!link.modules) return;
  for (const Module& module : *link.modules) {
    require(module.capacity > 0 && is_amount(module.capacity), "has a module whose capacity is not above 0");
    require(is_amount(module.cost), "has a module whose cost is not between 0 and 1e18");
  }
}

}  // namespace

Network::Network(std::vector<Node> nodes, std::vector<Link> links, bool directed)
    : nodes_(std::move(nodes)), links_(std::move(links)), directed_(directed) {
  node_axis_ = index_ids(nodes_, "node", node_by_id_);
  link_axis_ = index_ids(links_, "link", link_by_id_);
  std::vector<std::string> arc_labels;
  for (const Link& link : links_) {
    check_link(link, nodes_.size());
    arc_labels.push_back(link.id + " to " + nodes_[link.to].id);
    if (!directed_) arc_labels.push_back(link.id + " to " + nodes_[link.from].id);
  }
  arc_axis_ = Axis<ArcId>(std::move(arc_labels));
  out_ = adjacency(true);
  in_ = adjacency(false);
}

Network::Adjacency Network::adjacency(bool outward) const {
  Adjacency lists{std::vector<std::size_t>(nodes_.size() + 1), std::vector<Step>(arcs().size())};
  for (const ArcId arc : arcs()) ++lists.start[(outward ? tail(arc) : head(arc)) + 1];
  std::partial_sum(lists.start.begin(), lists.start.end(), lists.start.begin());
  std::vector<std::size_t> next = lists.start;
  for (const ArcId arc : arcs()) {
    const NodeId near = outward ? tail(arc) : head(arc);
    lists.steps[next[near]++] = {arc, link_of(arc), other_end(link_of(arc), near)};
  }
  return lists;
}

std::optional<NodeId> Network::find_node(const std::string& id) const {
  const auto found = node_by_id_.find(id);
  return found == node_by_id_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<LinkId> Network::find_link(const std::string& id) const {
  const auto found = link_by_id_.find(id);
  return found == link_by_id_.end() ? std::nullopt : std::optional(found->second);
}

double Network::cost(const Path& path) const {
  double total = 0;
  for (const LinkId link : path) total += links_[link].cost;
  return total;
}

double Network::cost_step() const {
  std::vector<double> costs;
  costs.reserve(links_.size());
  for (const Link& link : links_) costs.push_back(link.cost);
  return common_step(costs);
}

std::optional<std::string> path_fault(const Network& network, NodeId from, NodeId to, const Path& path) {
  std::vector<bool> visited(network.nodes().size());
  NodeId here = from;
  visited[here] = true;
  for (const LinkId id : path) {
    if (id >= network.links().size()) return "it holds a link that is not in the network";
    const Link& link = network[id];
    if (link.from != here && (link.to != here || network.directed())) {
      return fmt::format("link {} does not leave {}", quote(link.id), quote(network[here].id));
    }
    here = network.other_end(id, here);
    if (visited[here]) return fmt::format("it visits {} twice", quote(network[here].id));
    visited[here] = true;
  }
  if (here != to) return fmt::format("it ends at {}, not at {}", quote(network[here].id), quote(network[to].id));
  return std::nullopt;
}

std::string pair_name(const Network& network, NodeId from, NodeId to) {
  return printable(network[from].id) + (network.directed() ? " > " : " - ") + printable(network[to].id);
}

}  // namespace survopt
