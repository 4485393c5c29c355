#pragma once

#include <atomic>

#include "survopt/drivers/problems/spare/restarts.hpp"
#include "survopt/heuristics/spare/bound_tree.hpp"

namespace survopt::spare {

/// The bound tree and the restarts, which round its best node. They run side by side, or on one thread in turns, of
/// which the one that still gains gets the longer.
class TreeSearch {
 public:
  /// Grows the tree for a while, so that the first restarts have a node to round.
  TreeSearch(const Task& task, Restarts& restarts, Search<Plan>& search);

  void run_until_stalled();
  void run_to_the_end();
  /// Whether so little of the gap is left that the last digits of a bound count.
  bool is_near() const;

 private:
  void take_turns();
  void grow(const Deadline& until, const std::atomic<bool>& is_called_off = false);
  bool tree_gains() const;

  Restarts& restarts_;
  Search<Plan>& search_;
  BoundTree tree_;
  bool can_grow_ = true;
  int failed_rounds_ = 0;
  double last_round_seconds_ = 0;
};

}  // namespace survopt::spare
