#pragma once

#include "survopt/models/base/random.hpp"
#include "survopt/models/network/network.hpp"

// Seeded topologies of at least three nodes. Each has no parallel links and survives the loss of any one node or link.
namespace survopt::generators {

/// The ends of a link, the lower first.
using Edge = std::pair<std::size_t, std::size_t>;

/// Joins random pairs of nodes until the graph is 2-connected.
std::vector<Edge> random_edges(std::size_t nodes, Random& random);
/// A ring through the nodes in order, then random chords. `edges` is between `nodes` and the number of pairs.
std::vector<Edge> ring_with_chords(std::size_t nodes, std::size_t edges, Random& random);

/// Nodes n1, n2, ... at the positions, and links L1, L2, ... of unit cost in the order of their ends.
Network make_network(const std::vector<Position>& positions, std::vector<Edge> edges);

/// `random_edges` between random places.
Network random_network(std::size_t nodes, Random& random);
/// Unevenly spaced around a circle.
Network ring_network(std::size_t nodes, Random& random);
/// The Delaunay triangulation of a triangle's corners and random places within: 3 * nodes - 6 links that do not cross.
Network maximal_planar_network(std::size_t nodes, Random& random);
/// A triangulation of a square, thinned from the longest link down until `links` are left or none can be spared.
Network sparse_planar_network(std::size_t nodes, std::size_t links, Random& random);

}  // namespace survopt::generators
