#pragma once

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/graph/shortest_paths.hpp"
#include "survopt/models/graph/splitting/key_basis.hpp"
#include "survopt/models/network/instance.hpp"

namespace survopt {

/// The best routing of demands that may be split freely, for one state of a network after another. It is the simplex
/// method on paths, with its own basis because a general solver takes some 25 times as long for a state. Each answer is
/// checked against the bound that its prices prove.
class FreeSplit {
 public:
  enum class Goal : std::uint8_t {
    /// Carries all that has a way, at the lowest peak utilization.
    least_peak,
    /// Carries the most volume that fits.
    least_loss
  };

  struct Routing {
    /// For each link, in its fuller direction where each has a capacity.
    std::vector<double> loads;
    /// For each link: its price times its capacity. Only a link that is in the way has a price.
    std::vector<double> worths;
    /// For each demand: the volume that has a way and is not carried.
    std::vector<double> refused;
    /// For each demand: infinite if it has no way. For `least_loss` otherwise the volume that one more unit of it would
    /// displace. Below 1, every optimum carries all of it, and above 1 none of it.
    std::vector<double> tolls;
  };

  /// The inverse of the basis is dense.
  static constexpr std::size_t most_channels = 5000;

  /// A link with no capacity is not there. With `by_direction` each direction has a link's capacity; otherwise both
  /// share it. The network and the demands must outlive it. After `patience` passes over the demands, at least 1, the
  /// basis is made anew. Throws TooLarge.
  FreeSplit(const Network& network, const std::vector<double>& capacities, bool by_direction,
            const std::vector<Demand>& demands, std::optional<std::size_t> patience = {});

  /// `volumes` has an entry for each demand. Throws OutOfTime.
  Routing route(Goal goal, const std::vector<LinkId>& down, const std::vector<double>& volumes,
                const Deadline& deadline);

 private:
  using Way = KeyBasis::Way;

  std::size_t link_of(std::size_t channel) const { return two_channels_ ? channel / 2 : channel; }
  std::size_t channel_of(ArcId arc) const { return two_channels_ ? std::size_t{arc} : network_.link_of(arc); }
  template <class Length>
  void grow_tree(NodeId source, const Length& length);
  Way way_to(const Demand& demand);
  std::vector<Way> main_ways() const;
  void start(Goal goal, const std::vector<Way>& proposed, const std::vector<double>& volumes, const Deadline& deadline);
  /// Offers each demand its cheapest way at the prices, and returns whether any took it.
  bool improve(Goal goal, const std::vector<double>& volumes, const Deadline& deadline);
  Routing read(Goal goal, const std::vector<double>& volumes) const;
  bool is_proven(Goal goal, const Routing& routing, const std::vector<double>& volumes) const;

  const Network& network_;
  const std::vector<Demand>& demands_;
  bool two_channels_;
  /// For each channel.
  std::vector<double> capacities_;
  /// The demands, by their source.
  std::vector<std::vector<std::size_t>> from_;
  std::size_t patience_;
  /// The main paths of the best routing in the intact network, from which every state starts.
  std::vector<Way> usual_;
  std::vector<bool> is_down_;
  std::vector<double> tolls_;
  std::vector<double> lengths_;
  Path links_;
  ShortestPaths shortest_;
  KeyBasis basis_;
};

}  // namespace survopt
