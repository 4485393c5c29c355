#include "survopt/drivers/problems/rerouting.hpp"

#include <numeric>

#include "survopt/models/tasks/capacity/reach.hpp"

namespace survopt::rerouting {
namespace {

Service completed(const Network& network, Service service) {
  find_used_and_dropped(network, service);
  service.notes.emplace_back(
      "of the many routings with the lowest peak utilization, the links' loads are those of one");
  return service;
}

double sum_of(const std::vector<double>& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

}  // namespace

void find_used_and_dropped(const Network& network, Service& service) {
  std::vector<LinkId> absent;
  for (const LinkId link : Axis<LinkId>(service.capacities.size())) {
    if (service.capacities[link] == 0) {
      absent.push_back(link);
    } else if (!service.carrier) {
      service.used_links.push_back(link);
    }
  }
  capacity::Reach reach(service.carrier ? *service.carrier : network, absent);
  for (const Demand& demand : service.demands) service.dropped.push_back(!reach.connects(demand.from, demand.to));
}

Rerouting::Rerouting(const Network& network, Service service, bool by_direction, Excess excess)
    : Recovery(completed(network, std::move(service))),
      excess_(excess),
      split_(this->service().carrier ? *this->service().carrier : network, this->service().capacities, by_direction,
             this->service().demands) {
  for (const Demand& demand : this->service().demands) volumes_.push_back(demand.volume);
}

Impact Rerouting::reroute(const std::vector<LinkId>& down, const std::vector<double>& volumes, Need need,
                          const Deadline& deadline) {
  Impact impact;
  if (need == Need::losses_and_loads || excess_ == Excess::overloads) {
    const FreeSplit::Routing routing = split_.route(FreeSplit::Goal::least_peak, down, volumes, deadline);
    impact.loads = routing.loads;
    const auto dearest = std::ranges::max_element(routing.worths);
    if (dearest != routing.worths.end() && *dearest > 0) impact.bottleneck = LinkId(dearest - routing.worths.begin());
    const auto holds = [](double load, double capacity) { return load <= capacity * (1 + tolerance_of::rerouting); };
    if (excess_ == Excess::overloads || std::ranges::equal(routing.loads, service().capacities, holds)) {
      impact.losses = losses_of(routing, volumes);
      return impact;
    }
  }
  impact.losses = losses_of(split_.route(FreeSplit::Goal::least_loss, down, volumes, deadline), volumes);
  return impact;
}

std::vector<Loss> Rerouting::losses_of(const FreeSplit::Routing& routing, const std::vector<double>& volumes) const {
  // A plan passes its replay with links that are overfilled by a hair, so what that hair would carry is not lost.
  const bool fits = sum_of(routing.refused) <= tolerance_of::rerouting * sum_of(routing.worths);
  std::vector<Loss> losses;
  for (std::size_t demand = 0; demand < volumes.size(); ++demand) {
    const double toll = routing.tolls[demand];
    if (service().dropped[demand]) continue;
    if (toll == infinity) {
      losses.push_back({demand, volumes[demand]});
    } else if (!fits && volumes[demand] > 0 && toll > 1 - tolerance_of::flow) {
      losses.push_back({demand, routing.refused[demand], toll > 1 + tolerance_of::flow});
    }
  }
  return losses;
}

}  // namespace survopt::rerouting
