#pragma once

#include "survopt/models/graph/residual_search.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt {

/// A cheapest flow of at most one unit on each link, built up path by path. Unlike `MinCostFlow` it reads the network
/// in place, so it has no arcs to set up. Buffers are kept between runs.
class LinkFlow {
 public:
  explicit LinkFlow(const Network& network) : network_(&network) {}

  /// Starts again with no flow.
  void start(NodeId source, NodeId target);
  /// Adds the first path from a search backwards from the target, which makes the later searches head for it.
  void add_first_path(const ShortestPaths& to_target);
  /// Whether there was one more path. `lengths` holds one for each link, the same in every call: never negative, and
  /// infinite for a link that may not be used.
  bool add_path(const std::vector<double>& lengths);
  /// The same for a last path that may also leap from node to node. `offer_leaps(node)` is called for each node that
  /// the search leaves.
  template <class OfferLeaps>
  bool add_path(const std::vector<double>& lengths, const OfferLeaps& offer_leaps) {
    const bool found = search_.find_path(source_, target_, [&](const auto& tail) {
      const NodeId node(tail.node);
      for (const Step& step : network_->out(node)) {
        if (!leaves_[step.link].valid()) search_.offer(tail, step.node, lengths[step.link], {node, step.link});
      }
      for (const Step& step : network_->in(node)) {
        if (leaves_[step.link] == step.node) search_.offer(tail, step.node, -lengths[step.link], {node, step.link});
      }
      offer_leaps(node);
    });
    if (found) take_path();
    return found;
  }
  /// Its reduced length may not be negative.
  void offer_leap(NodeId from, NodeId to, double length) {
    search_.offer({from, distance(from), potential(from)}, to, length, {from, {}});
  }

  /// The node that the flow on the link leaves; invalid for a free link.
  NodeId leaves(LinkId link) const { return leaves_[link]; }
  /// The ends of the leaps that were taken.
  const std::vector<std::pair<NodeId, NodeId>>& leaps() const { return leaps_; }
  /// Of the search in hand or the last one: see `ResidualSearch`.
  double distance(NodeId node) const { return search_.distance(node); }
  double potential(NodeId node) const { return search_.potential(node); }

 private:
  /// The link is invalid for a leap.
  struct Via {
    NodeId from;
    LinkId link;
  };

  void take_path();

  const Network* network_;
  NodeId source_;
  NodeId target_;
  std::vector<NodeId> leaves_;
  std::vector<std::pair<NodeId, NodeId>> leaps_;
  ResidualSearch<Via> search_;
};

}  // namespace survopt
