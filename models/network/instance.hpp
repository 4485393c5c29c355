#pragma once

/// The input of every problem: a network with its demands, its shared risks and its logical links. Read an instance
/// from a file with load.hpp, or build it in code:
///
///     const Demand demand{.from = *network.find_node("a"), .to = *network.find_node("b"), .volume = 10};
///     const Instance instance("example", network, {demand});

#include "survopt/models/network/network.hpp"

namespace survopt {

using DemandId = Id<struct DemandTag>;

/// Traffic between two different nodes. Its volume is in the same unit as the links' capacities.
struct Demand {
  NodeId from;
  NodeId to;
  double volume = 1;
  /// For `design`: the volume that must still fit after a failure. At most `volume`.
  std::optional<double> surviving;
  /// For `spare`: the given working path, or empty.
  Path working;
};

/// A shared risk link group: links that fail together.
struct Srlg {
  std::string id;
  std::vector<LinkId> links;
};

/// A link between two routers, which `layout` routes over the fibres as a lightpath.
struct LogicalLink {
  NodeId from;
  NodeId to;
};

/// A network with what it must carry. Immutable, so that what holds on construction holds ever after. It owns all its
/// parts, and any number of threads may read it.
class Instance {
 public:
  Instance() = default;
  /// Throws InputError for an unknown node or link, equal ends, a bad volume or a broken working path.
  Instance(std::string name, Network network, std::vector<Demand> demands = {}, std::vector<Srlg> srlgs = {},
           std::vector<LogicalLink> logical_links = {});

  const std::string& name() const { return name_; }
  const Network& network() const { return network_; }
  const std::vector<Demand>& demands() const { return demands_; }
  const std::vector<Srlg>& srlgs() const { return srlgs_; }
  const std::vector<LogicalLink>& logical_links() const { return logical_links_; }

  /// Each returns a copy with one list replaced, and throws as the constructor does.
  Instance with_demands(std::vector<Demand> demands) const;
  Instance with_logical_links(std::vector<LogicalLink> logical_links) const;

 private:
  std::string name_;
  Network network_;
  std::vector<Demand> demands_;
  std::vector<Srlg> srlgs_;
  std::vector<LogicalLink> logical_links_;
};

/// Throws InputError unless the demand joins two nodes of the network, with a sound volume and working path.
void check_demand(const Network& network, const Demand& demand);

/// One unit between every two nodes: once for each pair, or once each way. Throws TooLarge past five million.
std::vector<Demand> all_pairs(const Network& network, bool both_ways);

/// The traffic on duplex links. The demands between two nodes become one demand, which stands where the pair first
/// appears. Its volume is the sum in the direction that has more. Demands with a working path, and all demands of a
/// directed network, stay as they are. In a pair where only some demands give `surviving`, the others count with
/// `surviving_fraction` of their volume.
std::vector<Demand> duplex_demands(const Network& network, const std::vector<Demand>& demands,
                                   double surviving_fraction = 1);

/// The demands as an axis, labelled by their ends.
Axis<DemandId> demand_axis(const Network& network, const std::vector<Demand>& demands);

}  // namespace survopt
