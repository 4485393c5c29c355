#pragma once

#include <functional>

#include "survopt/models/plans/recovery/recovery.hpp"

// The states of things that fail independently.
namespace survopt {

struct Visited {
  /// The probability of the states that were not visited.
  double left = 1;
  /// All states of up to this many failures were.
  std::optional<std::size_t> depth;
};

using StateVisitor = std::function<void(std::span<const std::size_t> down, double probability)>;

/// Visits the states in which up to `depth` items are down, the shallowest first. An item whose chance is 1 is down in
/// all of them and does not count. Ends at the deadline, or when `visit` throws OutOfTime.
Visited for_each_state(std::span<const double> chances, std::size_t depth, const Deadline& deadline,
                       const StateVisitor& visit);

/// The same for some links of a network. `unavailability` has an entry for every link.
Visited for_each_outage(const std::vector<LinkId>& links, const std::vector<double>& unavailability, std::size_t depth,
                        const Deadline& deadline, const std::function<void(const Failure&, double)>& visit);

/// The interval, less what rounding has put out of order or out of range.
inline Interval probability_between(double low, double high) {
  high = std::clamp(high, 0.0, 1.0);
  return {std::clamp(low, 0.0, high), high};
}

}  // namespace survopt
