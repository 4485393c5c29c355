#pragma once

#include <cstddef>

#include "survopt/models/graph/residual_search.hpp"

namespace survopt {

/// A cheapest flow on any directed multigraph, by successive shortest paths: quick where few paths carry the flow.
/// Nodes and arcs are numbered from 0. Costs are never negative. Buffers are kept between runs.
class MinCostFlow {
 public:
  explicit MinCostFlow(std::size_t nodes = 0) { reset(nodes); }

  /// Starts again with this many nodes and no arcs.
  void reset(std::size_t nodes);
  /// Returns the arc's number. Call `clear_flow` before sending again.
  std::size_t add_arc(std::size_t from, std::size_t to, double capacity, double cost);
  /// Call `clear_flow` before sending again.
  void set_arc(std::size_t arc, double capacity, double cost);
  void clear_flow();

  /// Sends up to `amount` on top of the flow so far, which must have the same ends. Returns how much it sent.
  double send(std::size_t source, std::size_t target, double amount);

  double flow(std::size_t arc) const { return residuals_[2 * arc + 1].room; }
  double cost() const { return cost_; }
  /// Dual values: `cost + potential(from) - potential(to)` is at least 0 on an arc with room, and at most 0 on one
  /// with flow.
  double potential(std::size_t node) const { return search_.potential(node); }
  /// After a `send` that fell short: whether the node is on the source's side of a minimum cut.
  bool on_source_side(std::size_t node) const;
  /// A whole flow as loop-free paths of one unit each, given by their arcs. Cycles are dropped.
  std::vector<std::vector<std::size_t>> unit_paths(std::size_t source, std::size_t target) const;

 private:
  /// Arc `a` has residual `2a` along it and `2a + 1` against it.
  struct Residual {
    std::uint32_t head;
    /// The next residual out of the same node.
    std::uint32_t next;
    double room;
    double cost;
  };

  bool find_path(std::size_t source, std::size_t target);

  std::vector<Residual> residuals_;
  std::vector<std::uint32_t> first_;
  ResidualSearch<std::uint32_t> search_;
  double cost_ = 0;
};

}  // namespace survopt
