#pragma once

#include <cstddef>
#include <utility>
#include <vector>

// Connectivity of graphs that live for one question only, such as what a failure leaves of the logical topology.
namespace survopt {

/// Undirected edges between vertices numbered from 0. Parallel edges are allowed, loops are not.
using EdgeList = std::vector<std::pair<std::size_t, std::size_t>>;

/// For each vertex, the lowest vertex of its component.
std::vector<std::size_t> components_of(std::size_t vertices, const EdgeList& edges);

/// The edges of each block, in order. Two edges share a block if a cycle passes both; a bridge is a block of its own.
std::vector<std::vector<std::size_t>> blocks_of(std::size_t vertices, const EdgeList& edges);

/// The edges of some cuts that weigh less than `limit`, a lightest one among them; none if there is no such cut.
/// Takes time cubic in the number of vertices (Stoer and Wagner).
std::vector<std::vector<std::size_t>> light_cuts(std::size_t vertices, const EdgeList& edges,
                                                 const std::vector<double>& weights, double limit);

}  // namespace survopt
