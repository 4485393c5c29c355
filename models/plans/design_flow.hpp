#pragma once

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/network/instance.hpp"

// The flow model of the replay of `design`.
namespace survopt::design {

/// The working lightpaths between two routers, taken together.
struct Trunk {
  NodeId from;
  NodeId to;
  double capacity = 0;
};

/// What is known of the least load, as a fraction of capacity, that the fullest trunk must take.
struct PeakLoad {
  /// The load under a routing that was found; infinite if there is none.
  double reached = infinity;
  /// Whether no routing does better.
  bool least = false;
  /// The trunk that is most in the way, where `least` is set and the routers are connected.
  std::size_t bottleneck = 0;
  /// A demand whose ends no trunks connect.
  std::optional<Demand> cut_off;
};

/// Routes duplex demands, split freely, until the peak load is at most `enough`, or is the least possible, or the
/// deadline passes. The demands have positive volumes and are sorted by `from`.
PeakLoad peak_load(std::size_t nodes, const std::vector<Trunk>& trunks, const std::vector<Demand>& demands,
                   double enough, const Deadline& deadline);

}  // namespace survopt::design
