#pragma once

#include "survopt/heuristics/spare/relaxation.hpp"

namespace survopt::spare {

/// Branch-and-bound on the Lagrangian relaxation, for its bound alone. It decides where the largest flows go, and lets
/// the others split. A node takes a few passes over the flows, where an LP solver takes thousands of pivots.
class BoundTree {
 public:
  /// Where not even one node fits in its memory, the tree is empty and its bound is 0.
  BoundTree(const Task& task, const Deadline& deadline);

  /// Works on the node of least bound. Nodes above the cutoff are closed. False once no more can be gained.
  bool step(double cutoff, const Deadline& deadline);
  double bound() const;
  /// Of the node of least bound; null if none is open.
  const Relaxation* lowest() const { return open_.empty() ? nullptr : open_.front().relaxation.get(); }
  /// How much the bound rose while the nodes last doubled; infinite at first.
  double last_rise() const { return last_rise_; }
  std::size_t nodes() const { return nodes_; }

 private:
  struct Node {
    double bound = 0;
    std::unique_ptr<Relaxation> relaxation;
  };
  struct Branching {
    /// A guess at the rise of the bound.
    double promise = 0;
    std::array<Restriction, 2> branches;
  };

  void branch_on_levels(const Relaxation& relaxation, FlowId id, const std::vector<double>& parts,
                        Branching& best) const;
  void branch_on_way(const Relaxation& relaxation, FlowId id, const std::vector<double>& parts, Branching& best) const;
  void add_child(const Node& parent, const Restriction& restriction, double cutoff, const Deadline& deadline);

  const Task& task_;
  double typical_cost_;
  /// A heap with the least bound on top.
  std::vector<Node> open_;
  /// The least bound of the nodes that were given up.
  double closed_ = infinity;
  std::size_t most_open_ = 0;
  int root_rounds_ = 0;
  std::size_t nodes_ = 0;
  std::size_t next_doubling_;
  double bound_at_doubling_ = 0;
  double last_rise_ = infinity;
};

}  // namespace survopt::spare
