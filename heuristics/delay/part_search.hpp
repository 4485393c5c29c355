#pragma once

#include "survopt/heuristics/delay/recombination.hpp"
#include "survopt/heuristics/delay/stem_queue.hpp"
#include "survopt/heuristics/delay/timed_costs.hpp"

namespace survopt::delay {

/// A depth-first search through all routes up to some length. It picks the parts in order of cost, so the first takes
/// at most a third of the length, and each narrows the window of delays that the next must arrive in.
///
/// Once prepared for a long search, it also prunes by timed costs, and can seek the next part for a whole batch of
/// stems at once.
class PartSearch {
 public:
  /// In batches a long search gets through all routes sooner, and one by one it gets to the first sooner.
  enum class Stems : std::uint8_t { in_batches, one_by_one };

  PartSearch(const IslandGraph& graph, OfferPaths offer);

  /// The length of the shortest three disjoint paths whatever their delays, or infinity if there are none.
  double least_length() const { return graph_.least_length(); }
  /// No route is longer.
  double greatest_length() const { return graph_.greatest_length(); }

  /// Offers every route within the model's bounds and the capacities that is at most `cap` long; each offer may lower
  /// the cap. Returns false if it gave up, at the deadline or after `most_steps` more steps.
  bool explore(double cap, Stems stems, std::size_t most_steps, const Deadline& deadline);
  /// Works out the timed costs, which takes longer than most searches do. Does nothing without a differential bound.
  void prepare_for_long_search();
  /// The arcs looked at so far: a measure of work that is the same on every machine.
  std::size_t steps() const { return steps_; }

 private:
  using Members = StemQueue::Members;

  /// What a part has gathered on its way so far.
  struct Tally {
    double cost = 0;
    double surcharge = 0;
    double delay = 0;
    double increase = 0;
    bool crossed_slow_cut = false;
    /// The least that the later parts cost together, without this one's first arc.
    double later_cost = 0;
    /// The stems of the batch with which it shares nothing.
    Members stems = 0;
  };

  /// The arcs out of the source that start the cheapest parts, with what those cost at least. No two parts start alike.
  struct Openings {
    std::array<double, coded::part_count> costs{};
    std::array<const SearchArc*, coded::part_count> arcs{};

    /// The least cost of so many parts, if none starts with this arc.
    double cost_of(std::size_t parts, const SearchArc* taken) const;
  };

  /// The search for one part.
  struct Level {
    StemQueue queue;
    std::span<const Stem> batch;
    Stem loosest;
    /// The widest window that a stem of the batch leaves.
    double most_increase = 0;
    Members all_stems = 0;
    /// For each resource, the stems of the batch that have it.
    std::vector<Members> takers;
    Openings openings;
    /// At first those of an earlier level. Its own are worked out once it has taken as many steps as that does.
    const ToGo* to_go = nullptr;
    ToGo own_to_go;
    std::size_t tighten_at = 0;
    ArcPath path;
    std::vector<char> visited;
  };

  /// The stem without parts, with the window in which three can arrive within the cap; nothing if there is none.
  std::optional<Stem> root();
  /// For parts that arrive from `earliest` to `latest`.
  template <class IsOpen>
  Openings find_openings(double earliest, double latest, const IsOpen& is_open);
  /// Seeks this part for all stems that wait for it. `to_go` must hold for each of them.
  void drain(std::size_t part, const ToGo* to_go);
  void search_batch(std::size_t part, std::span<const Stem> batch, const ToGo* to_go);
  void extend(std::size_t part, NodeId node, const Tally& tally);
  /// Whether the part can still leave a later one the window that it needs to cross the slow cut.
  bool can_leave_crossing(std::size_t part, const Tally& tally, const ToGo::Entry& rest) const;
  void finish_part(std::size_t part, const Tally& tally);
  void grow_stem(std::size_t part, const Stem& stem, const Tally& tally);
  void offer_route(const Stem& stem);
  void tighten(std::size_t part);
  /// Books the arc's links, or with -1 gives them back. Returns whether all fit.
  bool book(std::size_t arc, int parts);

  const IslandGraph& islands_;
  SearchGraph graph_;
  OfferPaths offer_;
  std::optional<TimedCosts> timed_costs_;
  std::array<Level, coded::part_count> levels_;
  /// For each link, the parts that it still has room for; empty if no link can run out.
  std::vector<int> room_;
  double cap_ = 0;
  bool forms_batches_ = false;
  std::size_t steps_ = 0;
  std::size_t first_step_ = 0;
  std::size_t last_step_ = 0;
  std::size_t next_look_at_clock_ = 0;
  Deadline deadline_;
  bool gave_up_ = false;
};

}  // namespace survopt::delay
