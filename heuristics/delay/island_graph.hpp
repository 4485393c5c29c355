#pragma once

#include "survopt/heuristics/diversity/parts.hpp"
#include "survopt/models/base/deadline.hpp"
#include "survopt/models/tasks/delay/island_table.hpp"
#include "survopt/models/tasks/delay/task.hpp"

namespace survopt::delay {

/// A part as a path in the island graph, by the numbers of its arcs.
using ArcPath = std::vector<std::size_t>;
using ArcPaths = std::array<ArcPath, coded::part_count>;

/// The graph in which a demand's parts are three disjoint paths: each link, and an island for each ordered pair of
/// nodes. No arc enters the source or leaves the target.
class IslandGraph {
 public:
  enum class Arcs : std::uint8_t {
    all,
    /// Without those that no route within the bounds can use.
    usable
  };

  /// Throws OutOfTime.
  IslandGraph(const Task& task, const Demand& demand, Arcs which, const Deadline& deadline);

  const Network& network() const { return task_.network(); }
  const Options& options() const { return task_.options(); }
  /// The bounds that searches prune by.
  const Options& lenient() const { return task_.lenient_options(); }
  const Demand& demand() const { return demand_; }

  const std::vector<Arc>& arcs() const { return arcs_; }
  /// The arcs that leave a node are numbered from `first_out(node)` up to `end_out(node)`.
  std::size_t first_out(NodeId node) const { return first_out_[node]; }
  std::size_t end_out(NodeId node) const { return first_out_[node + 1]; }
  /// What no two parts may share: a link in either direction, or an island. Below `resources()`.
  std::size_t resource(std::size_t arc) const {
    return arcs_[arc].link.valid() ? std::size_t{arcs_[arc].link} : network().links().size() + arc;
  }
  std::size_t resources() const { return network().links().size() + arcs_.size(); }
  /// Whether a link has room for the demand's volume, but not for all parts that a route may put on it.
  bool can_run_out_of_room() const;

  Parts parts_of(const ArcPaths& paths) const;
  /// The paths of parts that were made of this graph's arcs; nothing if it lacks one.
  std::optional<ArcPaths> paths_of(const Parts& parts) const;

 private:
  void drop_lone_parts(const std::function<double(const Arc&)>& least_slowed_delay);

  const Task& task_;
  const Demand& demand_;
  std::shared_ptr<const IslandTable> islands_;
  std::vector<Arc> arcs_;
  std::vector<std::size_t> first_out_;
};

/// Why the demand has no route, if shortest paths show it: a bridge, or a cut that leaves no path within the QoS bound.
std::optional<std::string> find_obstacle(const Task& task, const Demand& demand);

}  // namespace survopt::delay
