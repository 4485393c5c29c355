#pragma once

/// What the methods of `coding` start from: the demands that may be coded together, and what each costs without coding.

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/plans/coding.hpp"

namespace survopt::coding {

/// Another name of `exceeds`.
inline bool is_above(double value, double limit) { return exceeds(value, limit); }

/// A demand on its own.
struct Uncoded {
  /// The cheapest two link-disjoint paths; none if the demand cannot be protected.
  std::vector<Path> paths;
  /// What they cost for a unit of volume.
  double cost = 0;
  /// The cost of the cheapest single path; infinite if there is none.
  double distance = infinity;
  /// A bridge between its ends, if there is one.
  LinkId bridge;
};

/// The demands into one node that have a volume and can be protected.
struct Destination {
  NodeId node;
  std::vector<DemandId> demands;
  /// The largest group that may form here: k demands send k + 1 streams, each over a link of its own.
  std::size_t group_size = 1;
};

/// An instance with plain 1+1 protection worked out, and its demands by destination. The instance must outlive it.
class Task {
 public:
  /// Throws InputError for a link capacity that a plan could exceed, and OutOfTime.
  Task(const Instance& instance, Options options, const Deadline& deadline = {}, int threads = 1);

  const Instance& instance() const { return *instance_; }
  const Network& network() const { return instance_->network(); }
  const Options& options() const { return options_; }
  const Demand& demand(DemandId id) const { return instance_->demands()[id]; }
  const Uncoded& uncoded(DemandId id) const { return uncoded_[id]; }
  /// Those with the fewest demands come first.
  const std::vector<Destination>& destinations() const { return destinations_; }
  const std::vector<DemandId>& blocked() const { return blocked_; }
  std::string why_blocked(DemandId id) const;

  /// The volume of every demand, if all are equal. Each then stays whole; unequal demands may be split among groups.
  std::optional<double> common_volume() const { return common_volume_; }
  /// The largest number of which every link's cost is a multiple, or 0.
  double link_step() const { return link_step_; }
  /// The same for the cost of a plan.
  double cost_step() const { return link_step_ * common_volume_.value_or(0); }
  double uncoded_cost() const { return uncoded_cost_; }
  /// What the group's streams cost for a unit of volume.
  double unit_cost(const Group& group) const;

  /// A group that protects this volume of one demand by plain 1+1. The demand must not be blocked.
  Group alone(DemandId id, double volume) const;
  /// The groups, and plain 1+1 for all the volume that they leave.
  Plan complete(std::vector<Group> groups) const;

 private:
  void route_alone(NodeId destination, const std::vector<DemandId>& demands, const std::vector<LinkId>& bridges,
                   const Deadline& deadline);
  void sort_demands(const std::vector<std::vector<DemandId>>& demands_into);

  const Instance* instance_;
  Options options_;
  std::vector<Uncoded> uncoded_;
  std::vector<Destination> destinations_;
  std::vector<DemandId> blocked_;
  std::optional<double> common_volume_;
  double link_step_;
  double uncoded_cost_ = 0;
};

}  // namespace survopt::coding
