#pragma once

#include <functional>
#include <memory>
#include <unordered_map>

#include "survopt/heuristics/coding/shape_bounds.hpp"
#include "survopt/models/tasks/coding/task.hpp"

namespace survopt::coding {

/// A routed group that costs less than its demands do alone. The saving is for a unit of volume.
struct Candidate {
  Members members;
  Group group;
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
  double group_count() const { return ShapeBounds::groups(size(), destination_->group_size); }
  /// Visits all pairs, then all triples, as far as the destination admits them, until `visit` returns false or time is
  /// up. Returns whether it got through.
  bool for_each_group(const Deadline& deadline, const std::function<bool(const Members&)>& visit) const;

  /// What the members cost with plain 1+1.
  double uncoded(const Members& members) const { return members.total(uncoded_); }
  /// The cheapest known way to serve the members, jointly or split.
  double best_cost(const Members& members) const;
  std::vector<Group> best_groups(const Members& members) const;
  bool is_routed(const Members& members) const { return find(members) != nullptr; }
  /// The bound on a joint routing that `raise` has recorded, or 0.
  double proven(const Members& members) const;
  /// The best of that, of what the members' own paths show, and of the shape bounds.
  double lower(const Members& members) const;
  /// Whether the group might have a routing below the cutoff that beats the best known.
  bool is_open(const Members& members, double cutoff) const;

  bool can_keep_shape_bounds() const { return group_count() <= ShapeBounds::most_groups; }
  /// Starts to keep a bound for each shape of each group, unless the groups are too many or time runs out.
  void keep_shape_bounds(const Deadline& deadline);
  /// Frees their memory. What `raise` has recorded stays.
  void drop_shape_bounds() { shape_bounds_.reset(); }
  /// Null while none are kept.
  ShapeBounds* shape_bounds() { return shape_bounds_.get(); }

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
  std::unique_ptr<ShapeBounds> shape_bounds_;
};

}  // namespace survopt::coding
