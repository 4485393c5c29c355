#pragma once

#include "survopt/models/tasks/capacity/loads.hpp"

namespace survopt::capacity {

/// Loads with their price, and with an energy that a search can follow. The price is flat within a module. The energy
/// counts a link's last module partly by its fill, so that it pays to empty one.
class PricedLoads {
 public:
  explicit PricedLoads(const Task& task);

  /// `smoothing` is the part of the last module's price that depends on its fill. `wall` is the energy of each unit of
  /// load that no purchase can hold.
  void set_energy(double smoothing, double wall);
  void add(const Footprint& footprint, double size);
  void remove(const Footprint& footprint, double size);

  const Loads& loads() const { return loads_; }
  double energy() const { return energy_; }
  double price() const { return price_; }
  /// The load that no purchase can hold, summed over the links.
  double overload() const { return overloaded_ == 0 ? 0 : std::max(overload_, tolerance_of::cancellation); }
  /// The level below the link's present one, and that one.
  const std::pair<Level, Level>& levels(LinkId link) const { return links_[link].levels; }
  /// What the energy would gain if the link had to hold this load.
  double rise(LinkId link, double load) const {
    const LinkState& now = links_[link];
    if (load <= now.load) return 0;
    return std::max(
        0.0, energy_of(load <= now.levels.second.capacity ? now.levels : task_.tariff(link).bracket(load), load) -
                 now.energy);
  }

 private:
  struct LinkState {
    std::pair<Level, Level> levels;
    double load = 0;
    double energy = 0;
    double overload = 0;
  };

  double energy_of(const std::pair<Level, Level>& levels, double load) const {
    const auto& [low, high] = levels;
    if (load >= high.capacity) return high.price + (exceeds(load, high.capacity) ? wall_ * (load - high.capacity) : 0);
    if (high.price == low.price) return high.price;
    const double fill = std::max(0.0, load - low.capacity) / (high.capacity - low.capacity);
    return high.price - smoothing_ * (high.price - low.price) * (1 - std::sqrt(fill));
  }
  void update(const Footprint& footprint);
  void update(LinkId link, double load);

  const Task& task_;
  Loads loads_;
  std::vector<LinkState> links_;
  double smoothing_ = 0;
  double wall_ = 0;
  double energy_ = 0;
  double price_ = 0;
  double overload_ = 0;
  int overloaded_ = 0;
};

}  // namespace survopt::capacity
