#include "survopt/heuristics/capacity/priced_loads.hpp"

namespace survopt::capacity {

PricedLoads::PricedLoads(const Task& task) : task_(task), loads_(task), links_(task.network().links().size()) {
  set_energy(0, 0);
}

void PricedLoads::set_energy(double smoothing, double wall) {
  smoothing_ = smoothing;
  wall_ = wall;
  energy_ = price_ = overload_ = 0;
  overloaded_ = 0;
  for (const LinkId link : task_.network().links()) {
    links_[link] = {};
    update(link, loads_.peak(link));
  }
}

void PricedLoads::add(const Footprint& footprint, double size) {
  loads_.add(footprint, size);
  update(footprint);
}

void PricedLoads::remove(const Footprint& footprint, double size) {
  loads_.remove(footprint, size);
  update(footprint);
}

void PricedLoads::update(const Footprint& footprint) {
  for (const auto* channels : {&footprint.reserved, &footprint.shared}) {
    for (const ChannelId channel : *channels) {
      const LinkId link = task_.link_of(channel);
      if (const double load = loads_.peak(link); load != links_[link].load) update(link, load);
    }
  }
}

void PricedLoads::update(LinkId link, double load) {
  LinkState& state = links_[link];
  const LinkState old = state;
  const auto& [low, high] = state.levels;
  if (load > high.capacity || !exceeds(load, low.capacity) || !task_.tariff(link).is_modular())
    state.levels = task_.tariff(link).bracket(load);
  state.load = load;
  state.energy = energy_of(state.levels, load);
  state.overload = exceeds(load, high.capacity) ? load - high.capacity : 0;
  energy_ += state.energy - old.energy;
  price_ += high.price - old.levels.second.price;
  overload_ += state.overload - old.overload;
  overloaded_ += (state.overload > 0 ? 1 : 0) - (old.overload > 0 ? 1 : 0);
}

}  // namespace survopt::capacity
