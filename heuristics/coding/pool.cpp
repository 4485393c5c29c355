#include "survopt/heuristics/coding/pool.hpp"

namespace survopt::coding {

Pool::Pool(const Task& task, const Destination& destination) : task_(&task), destination_(&destination) {
  for (const DemandId demand : destination.demands) {
    volumes_.push_back(task.demand(demand).volume);
    uncoded_.push_back(task.uncoded(demand).cost);
    distances_.push_back(task.uncoded(demand).distance);
  }
}

std::vector<DemandId> Pool::demands(const Members& members) const {
  std::vector<DemandId> ids;
  for (const std::size_t place : members) ids.push_back(destination_->demands[place]);
  return ids;
}

bool Pool::for_each_group(const Deadline& deadline, const std::function<bool(const Members&)>& visit) const {
  // The order is that of the shape bounds in memory. The clock is read seldom, as that takes longer than most visits.
  for (std::size_t second = 1; second < size() && destination_->group_size > 1; ++second) {
    if (deadline.passed()) return false;
    for (std::size_t first = 0; first < second; ++first) {
      if (!visit(Members::in_order(first, second))) return false;
    }
  }
  for (std::size_t third = 2; third < size() && destination_->group_size > 2; ++third) {
    if (deadline.passed()) return false;
    for (std::size_t second = 1; second < third; ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        if (!visit(Members::in_order(first, second, third))) return false;
      }
    }
  }
  return true;
}

const Candidate* Pool::find(const Members& members) const {
  const auto found = routed_.find(members);
  return found == routed_.end() ? nullptr : &candidates_[found->second];
}

/// Three demands hold at most one coded group, so the best way to serve them is the candidate that saves most.
const Candidate* Pool::best_within(const Members& members) const {
  const Candidate* best = find(members);
  for (const std::size_t place : members) {
    const Candidate* rest = members.size() > 2 ? find(members.without(place)) : nullptr;
    if (rest != nullptr && (best == nullptr || rest->saving > best->saving)) best = rest;
  }
  return best;
}

double Pool::best_cost(const Members& members) const {
  const Candidate* best = best_within(members);
  return uncoded(members) - (best != nullptr ? best->saving : 0);
}

std::vector<Group> Pool::best_groups(const Members& members) const {
  std::vector<Group> groups;
  const Candidate* best = best_within(members);
  if (best != nullptr) groups.push_back(best->group);
  for (const std::size_t place : members) {
    if (best == nullptr || !best->members.contains(place))
      groups.push_back(task_->alone(destination_->demands[place], 1));
  }
  return groups;
}

double Pool::proven(const Members& members) const {
  const auto found = proven_.find(members);
  return found == proven_.end() ? 0 : found->second;
}

/// In every shape, two streams hold disjoint paths for any one member, and each other member has a stream besides.
double Pool::lower(const Members& members) const {
  if (shape_bounds_) return (*shape_bounds_)[members].least();
  double second_path = 0;
  for (const std::size_t place : members) second_path = std::max(second_path, uncoded_[place] - distances_[place]);
  return std::max(members.total(distances_) + second_path, proven(members));
}

bool Pool::is_open(const Members& members, double cutoff) const {
  const double bound = lower(members);
  return exceeds(cutoff, bound) && exceeds(best_cost(members), bound);
}

void Pool::keep_shape_bounds(const Deadline& deadline) {
  if (shape_bounds_ || !can_keep_shape_bounds()) return;
  auto bounds = std::make_unique<ShapeBounds>(size(), destination_->group_size);
  const bool through = for_each_group(deadline, [&](const Members& members) {
    (*bounds)[members].raise(lower(members));
    return true;
  });
  if (through) shape_bounds_ = std::move(bounds);
}

void Pool::add(const Group& group) {
  const std::vector<DemandId>& all = destination_->demands;
  Members members;
  for (const DemandId demand : group.demands)
    members = members.with(std::ranges::lower_bound(all, demand) - all.begin());
  const double cost = task_->unit_cost(group);
  if (!exceeds(best_cost(members), cost)) return;
  const auto [entry, is_new] = routed_.try_emplace(members, candidates_.size());
  if (is_new) candidates_.emplace_back();
  candidates_[entry->second] = {members, group, uncoded(members) - cost};
}

void Pool::raise(const Members& members, double lower) {
  double& known = proven_[members];
  known = std::max(known, lower);
  if (shape_bounds_) (*shape_bounds_)[members].raise(lower);
}

double Pool::cost(const Selection& selection) const {
  double total = 0;
  for (std::size_t place = 0; place < size(); ++place) total += volumes_[place] * uncoded_[place];
  for (const Share& share : selection) total -= share.volume * candidates_[share.candidate].saving;
  return total;
}

/// As in `lower`, with the longest second path no shorter than the members' mean.
double Pool::simple_bound() const {
  const auto sharers = static_cast<double>(destination_->group_size);
  double total = 0;
  for (std::size_t place = 0; place < size(); ++place)
    total += volumes_[place] * (distances_[place] + (uncoded_[place] - distances_[place]) / sharers);
  return total;
}

}  // namespace survopt::coding
