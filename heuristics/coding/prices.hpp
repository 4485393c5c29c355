#pragma once

#include "survopt/heuristics/coding/pool.hpp"

namespace survopt::coding {

/// For each demand of a destination, what a unit of its volume is taken to save. If no group saves more than its
/// members' prices, no selection saves more than all volume is worth at those prices.
class Prices {
 public:
  /// One for each place, never negative.
  Prices(const Pool& pool, std::vector<double> prices) : pool_(&pool), prices_(std::move(prices)) {}

  /// The cost below which the group saves more than its members' prices.
  double cutoff(const Members& members) const { return pool_->uncoded(members) - members.total(prices_); }
  /// Raises the prices until the group saves no more than they come to, at this cost.
  void cover(const Members& members, double cost);
  /// Covers each group at its lower bound, and returns the bound on any selection that this proves, however far the
  /// routing has got. Minus infinity if time runs out.
  double prove_bound(const Deadline& deadline);

 private:
  const Pool* pool_;
  std::vector<double> prices_;
};

/// Asks for the groups of a destination that pay at some prices.
struct Inquiry {
  Prices prices;
  /// A group is also wanted if it costs less than this above its cutoff. Without it, prices may rise to cover the
  /// groups that are found, since a few good ones are enough to move an LP.
  std::optional<double> slack;
  /// A group is left open if it weighs no more.
  double negligible = 0;

  double cutoff(const Members& members) const { return prices.cutoff(members) + slack.value_or(0); }
  /// How much the group might save below its cutoff, on all the volume that it can carry.
  double weight(const Pool& pool, const Members& members) const {
    return (cutoff(members) - pool.lower(members)) * members.least(pool.volumes());
  }
  bool wants(const Pool& pool, const Members& members) const {
    return weight(pool, members) > negligible && pool.is_open(members, cutoff(members));
  }
};

}  // namespace survopt::coding
