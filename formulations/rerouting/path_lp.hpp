#pragma once

#include "survopt/models/graph/shortest_paths.hpp"
#include "survopt/models/milp/model.hpp"
#include "survopt/models/network/instance.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt::rerouting {

/// Links with capacities, and the ends of the demands that may be split freely over them.
struct Layer {
  std::shared_ptr<const Network> network;
  /// A link with none is not there.
  std::vector<double> capacities;
  /// Whether each direction of a link has its capacity. Otherwise both share it.
  bool by_direction = false;
  /// No volume that is offered later is above these.
  std::vector<Demand> demands;
};

enum class Goal : std::uint8_t {
  /// Carries all that has a way, at the lowest peak utilization.
  least_peak,
  /// Carries the most volume that fits.
  least_loss
};

struct Routing {
  /// For each link, in its fuller direction where each has a capacity.
  std::vector<double> loads;
  /// For each link: what the goal would gain from a little more of its capacity, for each part of it.
  std::vector<double> worths;
  /// For each demand: the volume that has a way and is not carried.
  std::vector<double> refused;
  /// For each demand: infinite if it has no way. For `least_loss` otherwise the volume that one more unit of it would
  /// displace. Below 1, every optimum carries all of it, and above 1 none does.
  std::vector<double> tolls;
};

/// The linear program of split traffic, with a column for each path that the channels' prices have asked for. It is
/// kept from state to state, so that each starts from the paths and the basis of the one before.
class PathLp {
 public:
  /// The layer must outlive it.
  PathLp(const Layer& layer, Goal goal);

  /// `volumes` has an entry for each demand. Throws OutOfTime.
  Routing route(const std::vector<LinkId>& down, const std::vector<double>& volumes, const Deadline& deadline);

 private:
  struct PathColumn {
    std::vector<std::size_t> channels;
    milp::Variable variable;
    /// The last state in which it carried anything.
    std::size_t last_use = 0;
    bool is_open = true;
  };

  std::size_t link_of(std::size_t channel) const { return two_channels_ ? channel / 2 : channel; }
  std::size_t channel_of(ArcId arc) const { return two_channels_ ? std::size_t{arc} : network_.link_of(arc); }
  void build();
  void enter(const std::vector<LinkId>& down);
  /// Finds each demand's shortest path at the prices, and adds it where it is shorter than `longest(demand)`.
  template <class Longest>
  void price(const Longest& longest, const Deadline& deadline);
  /// Returns whether there were any.
  bool add_new_columns();
  Routing read(const milp::Point& point, const std::vector<double>& volumes);

  const Layer& layer_;
  const Network& network_;
  Goal goal_;
  bool two_channels_;
  double volume_unit_ = 1;
  /// The demands, with those of one source together.
  std::vector<std::size_t> order_;
  std::vector<std::vector<PathColumn>> paths_;
  std::vector<bool> is_down_;
  std::vector<double> prices_;
  std::vector<double> tolls_;
  std::size_t state_ = 0;
  std::size_t most_columns_ = 0;
  ShortestPaths shortest_;
  milp::Model model_;
  milp::Rows<std::size_t> fits_;
  milp::Rows<std::size_t> whole_;
  solvers::LpSession session_;
};

}  // namespace survopt::rerouting
