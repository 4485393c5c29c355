#pragma once

/// The options and replay of `delay`, which finds the cheapest coded route for each demand within bounds on the delays
/// of its parts. Its plan is described in coded_route.hpp.

#include <array>

#include "survopt/models/plans/coded_route.hpp"

namespace survopt::delay {

using coded::Parts;
using coded::Plan;

/// In ms; infinite for no bound.
struct Options {
  /// The most delay that any part which arrives may have.
  double max_delay = infinity;
  /// The bound on the difference between the two fastest parts, which the target must buffer.
  double max_differential = infinity;
};

/// The delays of a route, in ms.
struct Timing {
  /// For each part: before any failure, and at the worst of the cuts that it survives.
  std::array<double, coded::part_count> delay{};
  std::array<double, coded::part_count> worst_delay{};
  /// For each part: the most that one of its islands adds when its faster path is cut.
  std::array<double, coded::part_count> increase{};
  /// Between the two fastest parts that arrive: before any failure, and at the worst cut.
  double differential = 0;
  double worst_differential = 0;
  /// The cuts that give the largest delay and the largest differential; invalid if none makes it worse.
  LinkId slowest_cut;
  LinkId widest_cut;
};

/// Throws InputError, naming the links, unless all have a delay.
void require_delays(const Network& network);

/// Plays every cut on parts that `coded::replay_route` has passed.
Timing time_route(const Network& network, const Parts& parts);

/// The replay of a coded route, with the bounds checked after every cut and as the model states them. A part may not
/// gain delay by coming back to a node, other than within an island.
Verdict replay_route(const Network& network, const Options& options, const Demand& demand, const Parts& parts);
Verdict replay(const Instance& instance, const Options& options, const Plan& plan);

}  // namespace survopt::delay
