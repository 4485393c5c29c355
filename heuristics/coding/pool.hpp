#pragma once

#include <array>
#include <functional>
#include <unordered_map>

#include "survopt/heuristics/coding/task.hpp"

namespace survopt::coding {

/// One to three demands of a destination, by their places in its list, in order.
class Members {
 public:
  Members() = default;
  Members(std::initializer_list<std::size_t> places) {
    for (const std::size_t place : places) *this = with(place);
  }

  Members with(std::size_t place) const;
  Members without(std::size_t place) const;
  bool contains(std::size_t place) const { return std::find(begin(), end(), place) != end(); }

  std::size_t size() const { return size_; }
  const std::uint32_t* begin() const { return places_.data(); }
  const std::uint32_t* end() const { return places_.data() + size_; }
  /// The sum of a figure that is given for each place.
  double total(const std::vector<double>& figures) const;

  bool operator==(const Members&) const = default;
  struct Hash {
    std::size_t operator()(const Members& members) const noexcept;
  };

 private:
  std::array<std::uint32_t, largest_group> places_{};
  std::uint32_t size_ = 0;
};

/// Calls `visit` for every set of `size` places below `count`, until it returns false. Returns whether it got through.
bool for_each_subset(std::size_t count, std::size_t size, const std::function<bool(const Members&)>& visit);

/// A routed group that costs less than its demands do alone. Costs are for a unit of volume.
struct Candidate {
  Members members;
  Group group;
  double cost = 0;
  double saving = 0;
};

/// A candidate, by its index, and the volume that it carries.
struct Share {
  std::size_t candidate;
  double volume;
};
/// The groups of a destination. The volume that they leave has plain 1+1.
using Selection = std::vector<Share>;

/// What is known of the groups of one destination: the best routing of each, and a lower bound on its cost.
class Pool {
 public:
  Pool(const Task& task, const Destination& destination);

  const Task& task() const { return *task_; }
  const Destination& destination() const { return *destination_; }
  std::size_t size() const { return volumes_.size(); }
  const std::vector<double>& volumes() const { return volumes_; }
  std::vector<DemandId> demands(const Members& members) const;
  /// Visits all pairs, then all triples, as far as the destination admits them.
  bool for_each_group(const std::function<bool(const Members&)>& visit) const;

  /// What the members cost with plain 1+1.
  double uncoded(const Members& members) const { return members.total(uncoded_); }
  /// The cheapest known way to serve the members, jointly or split.
  double best_cost(const Members& members) const;
  std::vector<Group> best_groups(const Members& members) const;
  bool is_routed(const Members& members) const { return find(members) != nullptr; }
  /// The bound on a joint routing that `raise` has recorded, or 0.
  double proven(const Members& members) const;
  /// The better of that and what the members' own paths show.
  double lower(const Members& members) const;

  /// Keeps a group of unit volume if it beats the best known way. A candidate keeps its index when it improves.
  void add(const Group& group);
  void raise(const Members& members, double lower);
  const std::vector<Candidate>& candidates() const { return candidates_; }

  double cost(const Selection& selection) const;
  /// A bound on the cost of any selection that looks at no group.
  double simple_bound() const;

 private:
  const Candidate* find(const Members& members) const;
  const Candidate* best_within(const Members& members) const;

  const Task* task_;
  const Destination* destination_;
  std::vector<double> volumes_;
  std::vector<double> uncoded_;
  std::vector<double> distances_;
  std::vector<Candidate> candidates_;
  std::unordered_map<Members, std::size_t, Members::Hash> routed_;
  std::unordered_map<Members, double, Members::Hash> proven_;
};

}  // namespace survopt::coding
