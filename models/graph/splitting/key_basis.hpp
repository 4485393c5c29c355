#pragma once

#include "survopt/models/base/numbers.hpp"
#include "survopt/models/base/random.hpp"

namespace survopt {

/// A basis of the simplex method for demands that are split over ways with limited room.
///
/// Each demand has one basic way, its key, which takes what its other ways leave. That keeps the demands' rows out of
/// the basis (Dantzig and Van Slyke's generalised upper bounds), so its inverse has only a row for each channel.
class KeyBasis {
 public:
  /// A path, or with no channels and a cost of 1, giving up.
  struct Way {
    std::vector<std::uint32_t> channels;
    double cost = 0;
    double flow = 0;
  };

  /// Starts with each demand's whole volume on its key, to minimise the ways' cost. `room` is what that leaves of each
  /// channel, and may be infinite.
  void start(std::vector<Way> keys, const std::vector<double>& room);
  /// Minimises instead the factor by which these capacities must be scaled. The room is then the loads, negated.
  void minimise_scale(const std::vector<double>& capacities);

  /// What the objective would gain from a unit of each channel. None is negative.
  const std::vector<double>& prices() const { return prices_; }
  double price_of(const Way& way) const;
  const Way& key(std::size_t demand) const { return keys_[demand]; }
  /// What is left of a channel.
  double room(std::size_t channel) const {
    return slack_at_[channel] == none ? 0 : basics_[slack_at_[channel]].way.flow;
  }
  double scale() const { return scale_at_ == none ? 1 : basics_[scale_at_].way.flow / scale_unit_; }
  /// Calls `visit(demand, way)` for every way in the basis.
  template <class Visit>
  void for_each_way(const Visit& visit) const {
    for (std::size_t demand = 0; demand < keys_.size(); ++demand) visit(demand, keys_[demand]);
    for (const Basic& basic : basics_) {
      if (basic.demand != none) visit(basic.demand, basic.way);
    }
  }

  /// Moves as much of the demand as can be to a way that is cheaper at the prices than its key.
  void bring_in(std::size_t demand, Way way);

 private:
  static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

  /// A way, the slack of a channel, or with neither, the scale.
  struct Basic {
    std::size_t demand = none;
    std::size_t channel = none;
    Way way;
  };
  /// What stops a move: a place in the basis, or else a demand's key.
  struct Stop {
    double step = infinity;
    std::size_t place = none;
    std::size_t demand = none;
  };

  std::span<double> column(std::size_t channel) { return std::span(inverse_).subspan(channel * size(), size()); }
  std::size_t size() const { return basics_.size(); }
  void add_to_rates(std::size_t channel, double sign);
  Stop find_stop(std::size_t demand);
  void move(Basic entering);
  void swap_key(std::size_t demand, std::size_t place);
  void exchange(std::size_t place, Basic entering);
  void update_prices();

  std::vector<Way> keys_;
  std::vector<Basic> basics_;
  /// A column for each channel, and in it an entry for each place in the basis.
  std::vector<double> inverse_;
  std::vector<std::size_t> slack_at_;
  std::size_t scale_at_ = none;
  double scale_unit_ = 1;
  std::vector<double> prices_;
  /// How fast each basic, and each key that it concerns, shrinks as the entering one grows.
  std::vector<double> rates_;
  std::vector<std::pair<std::size_t, double>> key_rates_;
  Random random_{1};
};

}  // namespace survopt
