#include "survopt/formulations/coding/partition.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace survopt::coding {

void Partition::build(milp::Model& model) {
  model.add_cost(pool_.cost({}) / cost_unit_);
  within_volume_ =
      model.new_rows("within_volume", Axis<>(pool_.size()), [](std::size_t) { return milp::Expression() <= 1; });
  state_candidates(model);
}

bool Partition::state_candidates(milp::Model& model) {
  const std::vector<Candidate>& candidates = pool_.candidates();
  const std::vector<double>& volumes = pool_.volumes();
  const auto cost = [&](std::size_t index) { return -candidates[index].saving * most_[index] / cost_unit_; };
  bool has_improved = false;
  for (std::size_t index = 0; index < taken_.size(); ++index) {
    has_improved |= cost(index) < model.program().cost[taken_[index].column];
    model.set_cost(taken_[index], cost(index));
  }

  // The rows keep each column within 1. A bound of its own would take a part of their duals.
  const milp::Type type = pool_.task().common_volume() ? milp::Type::integer : milp::Type::continuous;
  std::vector<milp::Column> columns;
  for (std::size_t index = taken_.size(); index < candidates.size(); ++index) {
    const Members& members = candidates[index].members;
    most_.push_back(volumes[std::ranges::min(members, {}, [&](std::size_t place) { return volumes[place]; })]);
    milp::Column& column = columns.emplace_back(milp::Column{{.type = type, .cost = cost(index)}});
    for (const std::size_t place : members)
      column.entries.emplace_back(within_volume_(place), most_[index] / volumes[place]);
  }
  std::ranges::copy(model.add_columns("taken", columns), std::back_inserter(taken_));
  return has_improved || !columns.empty();
}

Priced Partition::price(milp::Model& model, double /*lp_value*/, const milp::Duals& duals, const Deadline& deadline) {
  for (std::size_t place = 0; place < pool_.size(); ++place)
    prices_[place] = std::max(0.0, -duals[within_volume_(place)] * cost_unit_ / pool_.volumes()[place]);
  route_groups_within(0, deadline);
  const double bound = prove_bound();
  return {.added = state_candidates(model), .bound = bound / cost_unit_};
}

bool Partition::add_columns_within(milp::Model& model, double slack, const Deadline& deadline) {
  // A group that may carry a sliver of its volume can be in a good plan whatever its reduced cost.
  const std::optional<double> volume = pool_.task().common_volume();
  if (!volume) return false;
  const bool complete = route_groups_within(slack * cost_unit_ / *volume, deadline);
  state_candidates(model);
  return complete;
}

bool Partition::route_groups_within(double slack, const Deadline& deadline) {
  bool closed = true;
  const bool through = pool_.for_each_group([&](const Members& members) {
    const double cutoff = pool_.uncoded(members) - members.total(prices_) + slack;
    if (router_.is_open(members, cutoff)) {
      router_.settle(members, cutoff, deadline);
      closed = closed && !router_.is_open(members, cutoff);
    }
    return !deadline.passed();
  });
  return through && closed;
}

// Raises the prices until no group, at its lower bound, saves more. No selection then saves more than all volume is
// worth at those prices, however far the routing has got.
double Partition::prove_bound() {
  const std::vector<double>& volumes = pool_.volumes();
  const bool through = pool_.for_each_group([&](const Members& members) {
    const double excess = pool_.uncoded(members) - pool_.lower(members) - members.total(prices_);
    if (excess > 0) {
      // The members of least volume take it, since that costs the bound least.
      const auto volume_of = [&](std::size_t place) { return volumes[place]; };
      const double least = volumes[std::ranges::min(members, {}, volume_of)];
      const auto sharers = static_cast<double>(std::ranges::count(members, least, volume_of));
      for (const std::size_t place : members) prices_[place] += volumes[place] == least ? excess / sharers : 0;
    }
    return !deadline_.passed();
  });
  return through ? pool_.cost({}) - std::inner_product(volumes.begin(), volumes.end(), prices_.begin(), 0.0)
                 : -infinity;
}

bool Partition::encode(const Selection& selection, milp::Point& point) const {
  for (const Share& share : selection) point.set(taken_[share.candidate], share.volume / most_[share.candidate]);
  return true;
}

std::optional<Selection> Partition::decode(const milp::Point& point) const {
  const bool whole = pool_.task().common_volume().has_value();
  std::vector<double> left = pool_.volumes();
  Selection selection;
  for (std::size_t index = 0; index < most_.size(); ++index) {
    const Members& members = pool_.candidates()[index].members;
    double volume = most_[index] * (whole ? std::round(point[taken_[index]]) : point[taken_[index]]);
    // A solver's tolerance must neither show in round volumes nor overdraw a demand.
    if (const double half = std::round(2 * volume) / 2; std::abs(volume - half) < tolerance_of::rounding * half)
      volume = half;
    for (const std::size_t place : members) volume = std::min(volume, left[place]);
    if (volume <= tolerance_of::rounding * most_[index]) continue;
    for (const std::size_t place : members) left[place] -= volume;
    selection.push_back({index, volume});
  }
  return selection;
}

}  // namespace survopt::coding
