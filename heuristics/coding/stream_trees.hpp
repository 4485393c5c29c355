#pragma once

#include <array>

#include "survopt/heuristics/coding/shapes.hpp"
#include "survopt/models/graph/dijkstra.hpp"
#include "survopt/models/plans/coding.hpp"

namespace survopt::coding {

/// Grows a tree into a root from paths that may cross and part again: once two have met, they stay together.
class TreeJoiner {
 public:
  explicit TreeJoiner(const Network& network) : network_(&network), onward_(network.nodes().size()) {}

  void start(NodeId root);
  /// Takes the path as far as its first node in the tree, which it must reach.
  void join(NodeId from, const Path& path);
  /// Moves the links between a node of the tree and the root to `links`, as far as no earlier call has taken them.
  void collect(NodeId node, std::vector<LinkId>& links);

 private:
  const Network* network_;
  NodeId root_;
  /// The link towards the root, for the nodes in the tree.
  std::vector<LinkId> onward_;
  std::vector<NodeId> joined_;
};

/// Cheapest trees from up to three sources into a destination, by the recursion of Dreyfus and Wagner.
/// Trees under the same lengths share their shortest-path runs.
class StreamTrees {
 public:
  explicit StreamTrees(const Network& network) : network_(&network), joiner_(network) {}

  void set_ends(const std::vector<NodeId>& sources, NodeId destination);
  /// To be filled with a length for each link: never negative, and infinite for one that may not be used.
  std::vector<double>& change_lengths();
  /// The length of the cheapest tree, whose links go to `links`; infinite if there is none.
  double cheapest(SourceSet sources, std::vector<LinkId>& links);

 private:
  /// For each node, the cheapest tree that brings a set of sources there, and that tree's last link.
  /// The layer of no sources holds the paths onward to the destination instead.
  using Layer = PathTree<LinkId>;

  /// Reaches as far as the cheapest tree of the `stream` may need.
  const Layer& layer(SourceSet sources, SourceSet stream);
  void start_merged(Layer& merged, const Layer& first, const Layer& second, double radius) const;
  /// Joins the tree that brings one or two sources to a node of the tree so far.
  void join_feeders(SourceSet sources, NodeId node);
  NodeId follow(const Layer& layer, NodeId node);

  const Network* network_;
  std::vector<NodeId> sources_;
  NodeId destination_;
  std::vector<double> lengths_;
  std::array<Layer, 1U << largest_group> layers_;
  /// The stream for which each layer was grown under the present lengths, if any.
  std::array<std::optional<SourceSet>, 1U << largest_group> grown_for_;
  TreeJoiner joiner_;
  Path path_;
};

}  // namespace survopt::coding
