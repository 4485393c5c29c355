#pragma once

#include "survopt/heuristics/delay/island_graph.hpp"

namespace survopt::delay {

/// The parts of a route that are chosen so far, and what they leave to the next.
struct Stem {
  /// Of all its parts together, and the cost of the last.
  double cost = 0;
  double surcharge = 0;
  double least_cost = 0;
  /// The next part may not arrive before `earliest`, nor with an island slowed after `latest`.
  double earliest = 0;
  double latest = infinity;
  /// Whether a later part has yet to take a slow island across the slow cut.
  bool owes_crossing = false;
  /// Stems are alike if they agree in these: the sorted first arcs of their parts, and roughly when those arrive.
  std::pair<std::size_t, std::size_t> first_arcs;
  double time_slot = 0;
  /// Where its queue holds its arcs.
  std::size_t offset = 0;
  std::size_t arc_count = 0;
};

/// Stems that wait for their next part. Those that are alike form batches, which one search can serve.
class StemQueue {
 public:
  /// Some stems of a batch, with a bit for each. The lowest bit stands for the cheapest.
  using Members = std::uint64_t;
  static constexpr std::size_t largest_batch = std::numeric_limits<Members>::digits;

  /// Adds a stem with the arcs of its earlier parts and of its last.
  void push(Stem stem, std::span<const std::size_t> earlier, std::span<const std::size_t> last);
  std::size_t size() const { return stems_.size(); }
  /// The arcs of one part after another.
  std::span<const std::size_t> arcs(const Stem& stem) const {
    return std::span(arcs_).subspan(stem.offset, stem.arc_count);
  }

  /// Visits each batch, whose stems come by rising cost, and empties the queue. Nothing may be pushed meanwhile.
  template <class Visit>
  void drain(const Visit& visit) {
    for (std::span<const Stem> rest = sorted(); !rest.empty();) {
      const std::span<const Stem> batch = first_batch(rest);
      visit(batch);
      rest = rest.subspan(batch.size());
    }
    stems_.clear();
    arcs_.clear();
  }

 private:
  std::span<const Stem> sorted();
  static std::span<const Stem> first_batch(std::span<const Stem> stems);

  std::vector<Stem> stems_;
  std::vector<std::size_t> arcs_;
};

/// A stem that leaves the next part all that any of the batch does.
Stem loosest_of(std::span<const Stem> batch);

}  // namespace survopt::delay
