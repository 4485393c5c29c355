#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/heuristics/spare/successive.hpp"
#include "survopt/heuristics/spare/useful_arcs.hpp"

namespace survopt::spare {

/// Restarts of the smoothed search, in rounds of growing length. A round's plans are offered in a fixed order, so the
/// number of threads does not change the result. No work starts after its deadline, since on a very large network
/// merely setting it up takes as long as a replay.
class Restarts {
 public:
  /// Whether the search is told the Lagrangian bound. Either way the rounds end once a plan meets it.
  enum class Bound : std::uint8_t { reported, kept };

  Restarts(const Task& task, Search<Plan>& search, Bound use) : task_(task), search_(search), use_(use) {}

  /// Offers the fewest-hop plan; false if nothing more can be done. Comes before all else.
  bool open();
  /// Rounds until `patience` in a row have failed.
  void run(int patience, const Deadline& deadline);
  /// Returns whether the plan got cheaper.
  bool next_round(int threads, const Deadline& deadline);

  /// From now on, half the restarts begin at these paths, too cold to move the large flows.
  void lean_to(Backups paths) { hint_ = std::move(paths); }

  /// What the Lagrangian bound leaves to a plan that beats the best. Throws OutOfTime.
  UsefulArcs useful_arcs() const;

 private:
  void find_first_plan(const Deadline& deadline);
  void find_bound(const Deadline& deadline);
  enum class Start : std::uint8_t { hot, cold, tightening };
  Routing restart(Start start, double enough, Random& random, const Deadline& deadline) const;
  void offer(Routing routing);
  void raise_bound(double bound);
  bool settled() const;

  const Task& task_;
  Search<Plan>& search_;
  Bound use_;
  double kept_bound_ = -infinity;
  /// The cheapest so far, which may overflow the capacities. At first the fewest hops, at a cost that anything beats.
  Routing best_;
  std::optional<Relaxation> relaxation_;
  Backups hint_;
  bool has_begun_ = false;
  int passes_ = 40;
  std::size_t streams_ = 0;
};

}  // namespace survopt::spare
