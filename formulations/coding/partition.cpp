#include "survopt/formulations/coding/partition.hpp"

#include <algorithm>
#include <iterator>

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
    most_.push_back(members.least(volumes));
    milp::Column& column = columns.emplace_back(milp::Column{{.type = type, .cost = cost(index)}});
    for (const std::size_t place : members)
      column.entries.emplace_back(within_volume_(place), most_[index] / volumes[place]);
  }
  std::ranges::copy(model.add_columns("taken", columns), std::back_inserter(taken_));
  return has_improved || !columns.empty();
}

Priced Partition::price(milp::Model& model, double lp_value, const milp::Duals& duals, const Deadline& deadline) {
  constexpr double share_of_gap = 0.6;
  std::vector<double> by_duals(pool_.size());
  for (std::size_t place = 0; place < pool_.size(); ++place)
    by_duals[place] = std::max(0.0, -duals[within_volume_(place)] * cost_unit_ / pool_.volumes()[place]);
  const double cost = lp_value * cost_unit_;
  // Groups that are left open take at most their weight from the bound for each demand, and mostly far less. So only
  // the heavy ones are routed while the gap is wide, and lighter ones where those bring no column.
  Priced priced{.bound = -infinity};
  double allowance = infinity;
  for (bool goes_on = true; goes_on && !priced.added && allowance > 0;) {
    allowance = share_of_gap * std::min(allowance, cost - bound_);
    if (allowance <= tolerance_of::progress * cost) allowance = 0;
    Inquiry inquiry{.prices = {pool_, by_duals}, .negligible = allowance / static_cast<double>(pool_.size())};
    goes_on = router_.settle(inquiry, deadline);
    priced.added = state_candidates(model);
    const double bound = inquiry.prices.prove_bound(deadline_);
    bound_ = std::max(bound_, bound);
    if (bound / cost_unit_ <= priced.bound) continue;
    priced.bound = bound / cost_unit_;
    prices_ = std::move(inquiry.prices);
  }
  return priced;
}

bool Partition::add_columns_within(milp::Model& model, double slack, const Deadline& deadline) {
  // A group that may carry a sliver of its volume can be in a good plan whatever its reduced cost.
  const std::optional<double> volume = pool_.task().common_volume();
  if (!volume) return false;
  Inquiry inquiry{.prices = prices_, .slack = slack * cost_unit_ / *volume};
  router_.settle(inquiry, deadline);
  state_candidates(model);
  return pool_.for_each_group(deadline_, [&](const Members& members) { return !inquiry.wants(pool_, members); });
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
