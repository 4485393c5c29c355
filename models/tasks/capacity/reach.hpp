#pragma once

#include "survopt/models/network/network.hpp"

namespace survopt::capacity {

/// Which nodes reach each other once some links are down.
class Reach {
 public:
  Reach(const Network& network, const std::vector<LinkId>& down);

  /// Whether all nodes do.
  bool is_whole() const { return is_whole_; }
  /// On a directed network it is quickest if calls with one source follow each other.
  bool connects(NodeId from, NodeId to);

 private:
  /// Labels all unlabelled nodes that the root reaches, or that reach it; returns how many.
  std::size_t spread(NodeId root, bool forward);

  const Network& network_;
  std::vector<bool> is_down_;
  std::vector<NodeId> root_of_;
  bool is_whole_ = true;
  NodeId source_;
};

}  // namespace survopt::capacity
