#pragma once

#include "survopt/heuristics/delay/recombination.hpp"
#include "survopt/heuristics/delay/search_graph.hpp"

namespace survopt::delay {

/// A depth-first search through all routes up to some length. It picks the parts in order of cost, so the first takes
/// at most a third of the length, and each narrows the window of delays that the next must arrive in.
class PartSearch {
 public:
  PartSearch(const IslandGraph& graph, OfferPaths offer);

  /// The length of the shortest three disjoint paths whatever their delays, or infinity if there are none.
  double least_length() const { return graph_.least_length(); }
  /// No route is longer.
  double greatest_length() const { return graph_.greatest_length(); }

  /// Offers every route within the model's bounds and the capacities that is at most `cap` long; each offer may lower
  /// the cap. Returns false if it gave up, at the deadline or after `most_steps` more steps.
  bool explore(double cap, std::size_t most_steps, const Deadline& deadline);
  /// The arcs looked at so far: a measure of work that is the same on every machine.
  std::size_t steps() const { return steps_; }

 private:
  /// What a part has gathered on its way so far.
  struct Tally {
    double cost = 0;
    double surcharge = 0;
    double delay = 0;
    double increase = 0;
    bool crossed_slow_cut = false;
  };

  /// What the earlier parts leave to one part.
  struct Level {
    /// Of all earlier parts together, and the cost of the last.
    double cost = 0;
    double surcharge = 0;
    double least_cost = 0;
    /// The part may not arrive before `earliest`, nor with an island slowed after `latest`.
    double earliest = 0;
    double latest = infinity;
    /// Whether this part or a later one has yet to take a slow island across the slow cut.
    bool owes_crossing = false;
    /// At first those of the level before. Its own are worked out once it has taken as many steps as that does.
    const ToGo* to_go = nullptr;
    ToGo own_to_go;
    std::size_t tighten_at = 0;
    std::vector<char> visited;
  };

  void start_part(std::size_t part);
  void extend(std::size_t part, NodeId node, const Tally& tally);
  void finish_part(std::size_t part, const Tally& tally);
  /// Whether the part can still leave a later one the window that it needs to cross the slow cut.
  bool can_leave_crossing(std::size_t part, const Tally& tally, const ToGo::Entry& rest) const;
  void tighten(std::size_t part);
  /// Books the arc's links, or with -1 gives them back. Returns whether all fit.
  bool book(std::size_t arc, int parts);

  const IslandGraph& islands_;
  SearchGraph graph_;
  OfferPaths offer_;
  std::array<Level, coded::part_count> levels_;
  ArcPaths paths_;
  /// For each resource, whether one of the finished parts has it.
  std::vector<char> taken_;
  /// For each link, the parts that it still has room for; empty if no link can run out.
  std::vector<int> room_;
  double cap_ = 0;
  std::size_t steps_ = 0;
  std::size_t last_step_ = 0;
  std::size_t next_look_at_clock_ = 0;
  Deadline deadline_;
  bool gave_up_ = false;
};

}  // namespace survopt::delay
