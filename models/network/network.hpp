#pragma once

/// The graph: nodes, and links with their costs and capacities. A NodeId or LinkId is a position in the lists that the
/// network was made from. The text `id` of a node or link is its name in files.
///
///     const Network network({{.id = "a"}, {.id = "b"}},
///                           {{.id = "L1", .from = NodeId(0), .to = NodeId(1), .cost = 5}});
///     for (const Step& step : network.out(NodeId(0))) std::cout << network[step.link].id << '\n';

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "survopt/models/base/id.hpp"
#include "survopt/models/base/numbers.hpp"

namespace survopt {

using NodeId = Id<struct NodeTag>;
using LinkId = Id<struct LinkTag>;
/// A link in one direction. A duplex link has two arcs, a one-way link one.
using ArcId = Id<struct ArcTag>;

/// The largest cost, length, delay or volume. Sums of their products then stay finite.
inline constexpr double largest_figure = 1e18;

/// Links in walking order.
using Path = std::vector<LinkId>;

struct Position {
  double x = 0;
  double y = 0;
  /// Whether x and y are degrees of longitude and latitude. Otherwise they serve for drawing only.
  bool geographic = false;
};

struct Node {
  std::string id;
  /// A name for people, which need not be unique; may be empty.
  std::string label;
  std::optional<Position> position;
};

/// A unit in which capacity is sold. `cost` is the price of one whole module.
struct Module {
  double capacity = 0;
  double cost = 0;
};

struct Link {
  std::string id;
  NodeId from;
  NodeId to;
  double cost = 1;
  double capacity = infinity;
  /// In km.
  std::optional<double> length;
  /// In ms.
  std::optional<double> delay;

  /// The capacity that is in place and paid for. `capacity` limits its sum with what is added.
  std::optional<double> installed;
  /// What can be added. Without a list, any amount at `cost` a unit; with an empty one, nothing.
  std::optional<std::vector<Module>> modules;
  /// Paid once, if a link with nothing installed gets capacity.
  double setup_cost = 0;
  /// For each unit of working traffic.
  double routing_cost = 0;
  /// The share of the time that the link is down.
  std::optional<double> unavailability;
};

/// An arc as seen from one of its ends; `node` is the other end.
struct Step {
  ArcId arc;
  LinkId link;
  NodeId node;
};

/// An immutable multigraph. Parallel links and zero costs are legal. Any number of threads may read it. The references
/// and spans that it returns live as long as it does, and the ids that it is given are not checked.
class Network {
 public:
  Network() = default;
  /// Throws InputError for a repeated id, an unknown end, a self-loop, or a negative or non-finite number.
  Network(std::vector<Node> nodes, std::vector<Link> links, bool directed = false);

  bool directed() const { return directed_; }
  const Axis<NodeId>& nodes() const { return node_axis_; }
  const Axis<LinkId>& links() const { return link_axis_; }
  const Axis<ArcId>& arcs() const { return arc_axis_; }

  const Node& operator[](NodeId node) const { return nodes_[node]; }
  const Link& operator[](LinkId link) const { return links_[link]; }
  std::optional<NodeId> find_node(const std::string& id) const;
  std::optional<LinkId> find_link(const std::string& id) const;

  /// The arcs that leave the node, and the arcs that enter it. A duplex link is in both lists.
  std::span<const Step> out(NodeId node) const { return out_.of(node); }
  std::span<const Step> in(NodeId node) const { return in_.of(node); }

  LinkId link_of(ArcId arc) const { return LinkId(directed_ ? arc : arc / 2); }
  NodeId tail(ArcId arc) const { return is_reversed(arc) ? links_[link_of(arc)].to : links_[link_of(arc)].from; }
  NodeId head(ArcId arc) const { return other_end(link_of(arc), tail(arc)); }
  /// The arc by which `link` leaves `node`, one of its ends; invalid against a one-way link.
  ArcId arc_from(NodeId node, LinkId link) const {
    const bool forward = links_[link].from == node;
    if (directed_) return forward ? ArcId(std::size_t{link}) : ArcId();
    return ArcId(2 * link + (forward ? 0 : 1));
  }
  NodeId other_end(LinkId link, NodeId node) const {
    return links_[link].from == node ? links_[link].to : links_[link].from;
  }

  /// The sum of the links' `cost`.
  double cost(const Path& path) const;
  /// The largest number of which every link cost is a multiple, or 0.
  double cost_step() const;

 private:
  struct Adjacency {
    std::vector<std::size_t> start;
    std::vector<Step> steps;
    std::span<const Step> of(NodeId node) const { return {steps.data() + start[node], steps.data() + start[node + 1]}; }
  };

  bool is_reversed(ArcId arc) const { return !directed_ && arc % 2 == 1; }
  Adjacency adjacency(bool outward) const;

  std::vector<Node> nodes_;
  std::vector<Link> links_;
  bool directed_ = false;
  Axis<NodeId> node_axis_;
  Axis<LinkId> link_axis_;
  Axis<ArcId> arc_axis_;
  std::unordered_map<std::string, NodeId> node_by_id_;
  std::unordered_map<std::string, LinkId> link_by_id_;
  Adjacency out_;
  Adjacency in_;
};

/// Why `path` is not a loop-free walk from one node to the other; nothing if it is.
std::optional<std::string> path_fault(const Network& network, NodeId from, NodeId to, const Path& path);

/// "a - b", or "a > b" on a directed network, with the ids made printable.
std::string pair_name(const Network& network, NodeId from, NodeId to);

}  // namespace survopt
