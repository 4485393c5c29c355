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

  Restarts(const Task& task, Search<Plan>& search, Bound use)
      : task_(task), search_(search), use_(use), is_uneven_(is_uneven(task)) {}

  /// Offers the fewest-hop plan; false if nothing more can be done. Comes before all else.
  bool open();
  /// Rounds until `patience` in a row have failed.
  void run(int patience, const Deadline& deadline);
  /// Returns whether the plan got cheaper.
  bool next_round(int threads, const Deadline& deadline);

  /// Takes the Lagrangian bound on past convergence, for its last digits.
  void refine_bound(const Deadline& deadline);
  /// From now on, dives start from this relaxation in place of the plain one.
  void lean_to(const Relaxation& guide) { guide_.emplace(guide); }

  /// What the Lagrangian bound leaves to a plan that beats the best. Throws OutOfTime.
  UsefulArcs useful_arcs() const;

 private:
  void find_first_plan(const Deadline& deadline);
  void find_bound(const Deadline& deadline);
  struct Run {
    /// A cost at which it may stop.
    double enough;
    Random& random;
    Deadline deadline;
  };
  /// The smoothed search and what polishes its plan. It starts cold from a dive in the guide, or else hot.
  Routing restart(const Relaxation* guide, const Run& run) const;
  /// At a first temperature between these two, in mean volumes.
  Routing rebuild_from(const Routing& start, std::size_t moves, double coolest, double hottest, const Run& run) const;
  /// The reroutings of this round's smoothed search.
  std::size_t effort() const;
  bool lacks_one_step() const;
  const Relaxation* guide() const;
  void offer(Routing routing);
  void raise_bound(double bound);
  bool settled() const;

  const Task& task_;
  Search<Plan>& search_;
  Bound use_;
  bool is_uneven_;
  double kept_bound_ = -infinity;
  /// The cheapest so far, which may overflow the capacities. At first the fewest hops, at a cost that anything beats.
  Routing best_;
  std::optional<Relaxation> relaxation_;
  std::optional<Relaxation> guide_;
  bool has_begun_ = false;
  int passes_ = 40;
  std::size_t rounds_ = 0;
};

}  // namespace survopt::spare
