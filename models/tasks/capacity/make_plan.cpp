#include "survopt/models/tasks/capacity/make_plan.hpp"

#include "survopt/models/tasks/capacity/loads.hpp"

namespace survopt::capacity {
namespace {

/// Routes without paths, exposed to what strands them.
std::vector<Route> bare_routes(const Task& task) {
  std::vector<Route> routes;
  routes.reserve(task.demands().size());
  for (const Demand& demand : task.demands()) routes.push_back({demand.from, demand.to, demand.volume, Status::infeasible});
  for (const FlowId flow : task.flows()) {
    routes[task[flow].route].status = Status::feasible;
    routes[task[flow].route].exposed_to = task[flow].stranding;
  }
  for (Route& route : routes) {
    if (!is_served(route.status)) route.reason = "no path joins its ends";
  }
  return routes;
}

void raise_peak(Peak& peak, double load, FailureId failure) {
  if (exceeds(load, peak.load)) peak.failure = failure;
  peak.load = std::max(peak.load, load);
}

Plan completed(const Task& task, Plan plan, const std::vector<Purchase>& proposed) {
  for (Route& route : plan.routes) {
    std::erase_if(route.exposed_to, [&](FailureId of) { return task[of].node == route.from || task[of].node == route.to; });
  }
  for (const LinkId link : task.network().links()) {
    const Tariff& tariff = task.tariff(link);
    const double load = plan.peaks[link].load / task.options().max_utilization;
    // A routing that an LP has fitted into a link passes its capacity by noise at most.
    const double sure = task.options().is_split() ? load / (1 + tolerance_of::load) : load;
    Purchase& purchase = plan.purchases.emplace_back(tariff.buy(tariff.is_modular() || sure <= tariff.installed() ? sure : load));
    if (proposed.empty() || !tariff.is_modular() || exceeds(sure, tariff.installed() + proposed[link].added)) continue;
    if (tariff.price(proposed[link]) < tariff.price(purchase) || exceeds(sure, tariff.installed() + purchase.added))
      purchase = proposed[link];
  }
  return plan;
}

}  // namespace

std::vector<Peak> peaks_of(const Task& task, const std::vector<PathPair>& paths) {
  Loads loads(task);
  Footprint footprint;
  for (const FlowId flow : task.flows()) {
    footprint.trace(task, task[flow], paths[flow]);
    loads.add(footprint, task.demands()[task[flow].route].volume);
  }
  std::vector<Peak> peaks(task.network().links().size());
  for (const ChannelId channel : task.channels()) raise_peak(peaks[task.link_of(channel)], loads.reserved(channel), {});
  for (const ChannelId channel : task.channels()) {
    const std::span<const double> spare = loads.spare(channel);
    for (const FailureId failure : Axis<FailureId>(spare.size()))
      raise_peak(peaks[task.link_of(channel)], loads.reserved(channel) + spare[failure], failure);
  }
  return peaks;
}

Plan make_plan(const Task& task, const std::vector<PathPair>& paths, const std::vector<Purchase>& proposed) {
  Plan plan{.routes = bare_routes(task)};
  std::vector<PathPair> needed = paths;
  for (const FlowId flow : task.flows()) {
    Route& route = plan.routes[task[flow].route];
    route.exposed_to = task.interrupting(paths[flow]);
    if (route.exposed_to == task.interrupting({paths[flow].working, {}})) needed[flow].backup.clear();
    route.working = needed[flow].working;
    route.backup = needed[flow].backup;
  }
  plan.peaks = peaks_of(task, needed);
  return completed(task, std::move(plan), proposed);
}

Plan make_plan(const Task& task, Splitting splitting, const std::vector<Purchase>& proposed) {
  Plan plan{.peaks = std::vector<Peak>(task.network().links().size()), .routes = bare_routes(task)};
  std::vector<std::vector<ChannelId>> channels(splitting.paths.size());
  for (std::size_t state = 0; state < splitting.states.size(); ++state) {
    std::vector<double> loads(task.channels().size());
    for (const Splitting::Share& share : splitting.states[state]) {
      if (channels[share.path].empty())
        task.list_channels(task.demands()[share.route].from, splitting.paths[share.path], channels[share.path]);
      for (const ChannelId channel : channels[share.path]) loads[channel] += share.volume;
    }
    for (const ChannelId channel : task.channels())
      raise_peak(plan.peaks[task.link_of(channel)], loads[channel], state == 0 ? FailureId() : FailureId(state - 1));
  }
  plan.splitting = std::move(splitting);
  return completed(task, std::move(plan), proposed);
}

std::vector<PathPair> paths_of(const Task& task, const Plan& plan) {
  std::vector<PathPair> paths;
  for (const FlowId flow : task.flows())
    paths.push_back({plan.routes[task[flow].route].working, plan.routes[task[flow].route].backup});
  return paths;
}

std::vector<double> capacities_of(const Task& task, const Plan& plan) {
  std::vector<double> capacities;
  for (const LinkId link : task.network().links())
    capacities.push_back(task.tariff(link).installed() + plan.purchases[link].added);
  return capacities;
}

}  // namespace survopt::capacity
