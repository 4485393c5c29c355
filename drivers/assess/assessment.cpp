#include "survopt/drivers/assess/assessment.hpp"

namespace survopt {

std::optional<bool> Assessment::survives() const {
  if (!nominal.is_survived() || !std::ranges::all_of(failures, &StateOutcome::is_survived)) return false;
  return unplayed == 0 ? std::optional(true) : std::nullopt;
}

std::optional<double> Assessment::headroom() const {
  double peak = nominal.utilization.value_or(0);
  for (const StateOutcome& state : failures) peak = std::max(peak, state.utilization.value_or(0));
  return peak > 0 ? std::optional(1 / peak) : std::nullopt;
}

double Assessment::volume() const {
  double total = 0;
  for (const DemandOutcome& demand : demands) total += demand.volume;
  return total;
}

std::optional<Interval> Assessment::lowest_availability() const {
  std::optional<Interval> lowest;
  for (const DemandOutcome& demand : demands) {
    if (!demand.availability || demand.dropped || demand.volume == 0) continue;
    const Interval before = lowest.value_or(Interval{1, 1});
    lowest = {std::min(before.low, demand.availability->low), std::min(before.high, demand.availability->high)};
  }
  return lowest;
}

}  // namespace survopt
