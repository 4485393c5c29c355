#include "survopt/models/tasks/diversity/room.hpp"

namespace survopt::coded {

int room(double capacity, const Demand& demand) {
  const double part = demand.volume / 2;
  if (capacity >= ample_room * part) return ample_room;
  const int whole = static_cast<int>(capacity / part);
  return exceeds((whole + 1) * part, capacity) ? whole : whole + 1;
}

std::vector<double> costs_with_room(const Network& network, const Demand& demand, int parts) {
  std::vector<double> costs;
  costs.reserve(network.links().size());
  for (const LinkId link : network.links()) {
    costs.push_back(room(network[link].capacity, demand) >= parts ? network[link].cost : infinity);
  }
  return costs;
}

}  // namespace survopt::coded
