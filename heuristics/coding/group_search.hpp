#pragma once

#include "survopt/heuristics/coding/stream_trees.hpp"
#include "survopt/models/tasks/coding/task.hpp"

namespace survopt::coding {

/// A bound on the cost of some links, raised to the next multiple of their costs' step. It is never lowered.
inline double rounded_bound(const Task& task, double bound) {
  return std::max(bound, round_bound(bound, task.link_step()));
}

/// What a search found out about a group, for a unit of volume.
struct Routing {
  /// The cheapest streams found below the cutoff, if any.
  std::optional<Group> group;
  /// Their cost; the cutoff if there are none.
  double cost = infinity;
  /// No joint shape of the group costs less. A search that ran to its end leaves it at `cost` or above.
  double lower = 0;
};

/// How far the search of one joint shape has got.
struct ShapeState {
  double lower = 0;
  /// One for each link, or none.
  std::vector<double> tolls;
};

/// Routes a group without a solver. Each stream takes its cheapest tree, and tolls on the links that streams fight over
/// push them apart. The trees' lengths less the tolls are a Lagrangian bound; branching on a contested link closes
/// what gap is left.
class GroupSearch {
 public:
  enum class Depth : std::uint8_t { quick, branching };

  explicit GroupSearch(const Task& task);

  /// Looks for the cheapest joint shape that costs less than the finite `cutoff`. Its effort is limited at either
  /// depth.
  Routing route(const std::vector<DemandId>& demands, double cutoff, Depth depth, const Deadline& deadline);
  /// The same from a state for each of the `joint_shapes`, which it brings up to date.
  Routing resume(const std::vector<DemandId>& demands, std::vector<ShapeState>& shapes, double cutoff, Depth depth,
                 const Deadline& deadline);

 private:
  using Trees = std::vector<std::vector<LinkId>>;

  /// A link that several streams took, and one of them.
  struct Conflict {
    LinkId link;
    std::size_t stream = 0;
  };

  void set_ends(const std::vector<DemandId>& demands);
  Routing search_shapes(std::vector<ShapeState>& shapes, double cutoff, Depth depth, const Deadline& deadline);
  double explore(std::vector<double>& tolls, double bound, int rounds);
  double branch(const Conflict& conflict, const std::vector<double>& tolls, double bound);
  double ascend(std::vector<double>& tolls, double bound, int rounds, Conflict& conflict);
  double relax(const std::vector<double>& tolls);
  bool count_users(Conflict& conflict);
  void repair(const std::vector<double>& tolls, std::size_t first);
  bool reroute(Trees& trees, std::size_t stream, const std::vector<double>* tolls);
  void keep(const Trees& trees);
  bool cannot_improve(double bound) const { return !exceeds(best_.cost, bound); }

  const Task& task_;
  std::vector<double> costs_;
  StreamTrees router_;

  std::vector<DemandId> demands_;
  Depth depth_ = Depth::quick;
  Deadline deadline_;
  int rounds_left_ = 0;
  Routing best_;

  /// By stream of the shape in hand: its sources, the links that branching has closed to it, and its last tree.
  std::vector<SourceSet> streams_;
  Trees closed_;
  Trees trees_;
  Trees repaired_;
  /// By link: how many of the last trees use it, how often it was contested, and the direction of its toll.
  std::vector<int> users_;
  std::vector<int> contests_;
  std::vector<double> drift_;
};

}  // namespace survopt::coding
