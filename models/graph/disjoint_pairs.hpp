#pragma once

#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt {

/// The shortest pairs of link-disjoint paths from one node to all others, in about the time of a few runs of
/// Dijkstra's algorithm (Suurballe and Tarjan). Buffers are kept between runs.
class DisjointPairs {
 public:
  explicit DisjointPairs(const Network& network) : network_(&network) {}

  /// `lengths` holds one for each link: never negative, and infinite for a link that may not be used.
  void from(NodeId source, const std::vector<double>& lengths);

  /// The total length of the pair to this node, or infinity if there is none.
  double length(NodeId node) const { return 2 * nodes_[node].distance + nodes_[node].detour; }
  /// The two loop-free paths to a node other than the source, or none.
  std::vector<Path> paths(NodeId node);

 private:
  struct Entry {
    double distance = infinity;
    /// What the pair takes beyond twice the distance.
    double detour = infinity;
    /// The node's place in the tree of shortest paths.
    ArcId tree_arc;
    NodeId first_child;
    NodeId next_sibling;
    std::uint32_t subtree_size = 1;
    /// Finished nodes cut the tree into pieces. This is the node's piece, or 0 if it is finished or out of reach.
    std::uint32_t piece = 0;
    /// The arc by which the detour arrives, and the node whose finishing opened it.
    ArcId detour_arc;
    NodeId opened_by;
    bool marked = false;
  };

  void grow_tree(const std::vector<double>& lengths);
  void finish(NodeId node, const std::vector<double>& lengths);
  void split_piece(NodeId node, std::uint32_t piece);
  void start_piece(NodeId top);
  std::vector<Path> untangle(NodeId node, const std::vector<Path>& walks) const;

  const Network* network_;
  NodeId source_;
  double shortest_link_ = 0;
  std::vector<Entry> nodes_;
  /// The top node of each piece.
  std::vector<NodeId> tops_;
  /// The nodes that the last split moved to new pieces.
  std::vector<NodeId> moved_;
  Path walk_;
  NodeHeap heap_;
};

}  // namespace survopt
