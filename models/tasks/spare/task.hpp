#pragma once

/// What the methods of `spare` start from: the working paths, and the failures that each backup must avoid.

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/base/numbers.hpp"
#include "survopt/models/plans/spare.hpp"

namespace survopt::spare {

/// A demand with its working path fixed: what a backup is sought for.
struct Flow {
  NodeId from;
  NodeId to;
  double volume = 0;
  /// The failures that cut the working path, those of its own ends aside. The backup must avoid all their links.
  std::vector<FailureId> hit_by;
};

using FlowId = Id<struct FlowTag>;
/// A backup path for each flow of a task.
using Backups = std::vector<Path>;

/// An instance with its working paths fixed, as every method starts from it. The instance must outlive it.
class Task {
 public:
  /// Throws OutOfTime if the deadline passes before all working paths are chosen.
  Task(const Instance& instance, const Options& options, const Deadline& deadline = {}, int threads = 1);

  const Instance& instance() const { return *instance_; }
  const Network& network() const { return instance_->network(); }
  const Options& options() const { return options_; }
  const Failures& failures() const { return failures_; }

  /// The demands that call on spare capacity. Left out are those that are blocked, never hit, or of no volume.
  const Axis<FlowId>& flows() const { return flow_axis_; }
  const Flow& operator[](FlowId flow) const { return flows_[flow]; }
  const Route& route(FlowId flow) const { return routes_[route_of_[flow]]; }
  /// Sets the length of each link that the flow's backup may not use to infinity.
  void forbid_tabu_links(const Flow& flow, std::vector<double>& lengths) const;

  double working_load(LinkId link) const { return working_load_[link]; }
  /// The most spare capacity that fits on a link beside its working load, in whole modules.
  double room(LinkId link) const { return room_[link]; }
  const std::vector<double>& rooms() const { return room_; }
  bool has_capacities() const;
  /// Whether some working path was chosen here, and not given.
  bool has_chosen_paths() const { return has_chosen_paths_; }
  /// Why no plan exists beside these working paths, where a look at the capacities shows it.
  const std::optional<std::string>& impossible() const { return impossible_; }

  double in_modules(double volume) const { return round_up(volume, options_.module_size); }
  double mean_volume() const;
  /// Every link's spare capacity is a multiple of this in some optimal plan; 0 if there is no such number.
  double spare_step() const { return spare_step_; }
  double cost_step() const { return spare_step_ * network().cost_step(); }

  /// Each flow's backup of fewest hops.
  Backups fewest_hop_backups() const;
  /// Each flow's backup in a plan, which must be a plan of this task.
  Backups backups_of(const Plan& plan) const;
  /// The plan of these backups with the least spare capacity that they need. Throws OutOfTime.
  Plan make_plan(const Backups& backups, const Deadline& deadline = Deadline::never()) const;
  /// The plan of these backups with capacity of its own for each.
  Plan make_dedicated_plan(const Backups& backups) const;

 private:
  void take_routes(std::vector<Route> routes, const Deadline& deadline);
  void find_room(double least_volume);
  Plan with_backups(const Backups& backups) const;

  const Instance* instance_;
  Options options_;
  Failures failures_;
  std::vector<Route> routes_;
  std::vector<Flow> flows_;
  Axis<FlowId> flow_axis_;
  std::vector<std::size_t> route_of_;
  std::vector<double> working_load_;
  std::vector<double> room_;
  double spare_step_ = 0;
  bool has_chosen_paths_ = false;
  std::optional<std::string> impossible_;
};

/// At most this many flows, the largest first.
std::vector<FlowId> largest_flows(const Task& task, std::size_t most);

/// Whether some flows are so much larger than others, and than a module, that an LP gains by splitting them.
bool is_uneven(const Task& task);

}  // namespace survopt::spare
