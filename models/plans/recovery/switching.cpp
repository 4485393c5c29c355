#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/link_loads.hpp"
#include "survopt/models/plans/recovery/fixed_routes.hpp"
#include "survopt/models/plans/recovery/strands.hpp"

namespace survopt {
namespace {

std::vector<double> fuller_lanes(const std::vector<double>& on_lanes) {
  std::vector<double> loads(on_lanes.size() / 2);
  for (std::size_t link = 0; link < loads.size(); ++link)
    loads[link] = std::max(on_lanes[2 * link], on_lanes[2 * link + 1]);
  return loads;
}

template <class Route>
std::vector<Demand> demands_of_routes(const std::vector<Route>& routes) {
  std::vector<Demand> demands;
  demands.reserve(routes.size());
  for (const Route& route : routes) demands.push_back({route.from, route.to, route.volume});
  return demands;
}

/// What demands with a working path, and perhaps a backup, hold of the links.
struct Holdings {
  /// For each lane, in every state.
  std::vector<double> reserved;
  /// For each demand: the lanes that its backup needs beyond those.
  std::vector<Lanes> wanted;
  std::vector<std::vector<Strand>> strands;

  template <class Route>
  Holdings(const Network& network, const std::vector<Route>& routes, bool by_direction, bool shares)
      : reserved(2 * network.links().size()), wanted(routes.size()), strands(routes.size()) {
    for (std::size_t demand = 0; demand < routes.size(); ++demand) {
      const Route& route = routes[demand];
      if (!is_served(route.status)) continue;
      strands[demand].push_back(route.working);
      if (!route.backup.empty()) strands[demand].push_back(route.backup);
      Lanes held = lanes_of(network, by_direction, route.from, route.working);
      Lanes backup = lanes_of(network, by_direction, route.from, route.backup);
      std::erase_if(backup, [&](std::size_t lane) { return std::ranges::count(held, lane) > 0; });
      std::ranges::copy(backup, std::back_inserter(shares ? wanted[demand] : held));
      for (const std::size_t lane : held) reserved[lane] += route.volume;
    }
  }
};

class Switching : public StrandRecovery {
 public:
  Switching(Service service, Holdings holdings)
      : StrandRecovery(std::move(service), std::move(holdings.strands)),
        reserved_(std::move(holdings.reserved)),
        wanted_(std::move(holdings.wanted)) {}

 private:
  Fate fate(std::size_t demand, std::span<const std::uint8_t> cut) const override {
    if (cut.front() == 0) return {};
    if (cut.back() != 0) return {Fate::Kind::lost, service().demands[demand].volume};
    return {wanted_[demand].empty() ? Fate::Kind::carried : Fate::Kind::competes};
  }
  std::vector<double> loads(const std::vector<std::size_t>& competitors) const override {
    std::vector<double> taken = reserved_;
    for (const std::size_t demand : competitors) take(demand, taken);
    return fuller_lanes(taken);
  }
  std::vector<std::size_t> refused(const std::vector<std::size_t>& competitors) const override {
    std::vector<std::size_t> losers;
    std::vector<double> taken = reserved_;
    for (const std::size_t demand : competitors) {
      const auto is_full = [&](std::size_t lane) {
        return exceeds(taken[lane] + service().demands[demand].volume, service().capacities[lane / 2]);
      };
      if (std::ranges::any_of(wanted_[demand], is_full)) {
        losers.push_back(demand);
      } else {
        take(demand, taken);
      }
    }
    return losers;
  }
  void take(std::size_t demand, std::vector<double>& taken) const {
    for (const std::size_t lane : wanted_[demand]) taken[lane] += service().demands[demand].volume;
  }

  std::vector<double> reserved_;
  std::vector<Lanes> wanted_;
};

/// Split traffic that nothing protects: each cut path loses its share.
class UnprotectedShares : public StrandRecovery {
 public:
  UnprotectedShares(Service service, std::vector<std::vector<Strand>> paths, std::vector<std::vector<double>> volumes,
                    std::vector<double> loads)
      : StrandRecovery(std::move(service), std::move(paths)), volumes_(std::move(volumes)), loads_(std::move(loads)) {}

 private:
  Fate fate(std::size_t demand, std::span<const std::uint8_t> cut) const override {
    Fate found;
    for (std::size_t path = 0; path < cut.size(); ++path) {
      if (cut[path] != 0) found = {Fate::Kind::lost, found.volume + volumes_[demand][path]};
    }
    return found;
  }
  std::vector<double> loads(const std::vector<std::size_t>& /*competitors*/) const override { return loads_; }

  std::vector<std::vector<double>> volumes_;
  std::vector<double> loads_;
};

std::shared_ptr<Recovery> unprotected_shares(const Network& network, Service service,
                                             const capacity::Splitting& splitting, bool by_direction) {
  std::vector<std::vector<Strand>> paths(service.demands.size());
  std::vector<std::vector<double>> volumes(service.demands.size());
  std::vector<double> on_lanes(2 * network.links().size());
  for (const capacity::Splitting::Share& share : splitting.states.front()) {
    const Demand& demand = service.demands[share.route];
    if (share.volume == 0 && demand.volume > 0) continue;
    paths[share.route].push_back(splitting.paths[share.path]);
    volumes[share.route].push_back(share.volume);
    for (const std::size_t lane : lanes_of(network, by_direction, demand.from, splitting.paths[share.path]))
      on_lanes[lane] += share.volume;
  }
  return std::make_shared<UnprotectedShares>(std::move(service), std::move(paths), std::move(volumes),
                                             fuller_lanes(on_lanes));
}

constexpr const char* by_switching = "by switching to backups, which take shared capacity in the demands' order";

}  // namespace

Service built_service(const Network& network, const capacity::Options& options, const capacity::Plan& plan) {
  Service service{.demands = demands_of_routes(plan.routes)};
  for (const LinkId link : network.links())
    service.capacities.push_back(network[link].installed.value_or(0) + plan.purchases[link].added);
  if (options.max_utilization < 1) {
    service.notes.push_back("the plan was made to fill links to " + format_percent(options.max_utilization) +
                            " at most; here they may fill up before anything is lost");
  }
  return service;
}

std::shared_ptr<Recovery> switching_recovery(const Network& network, const spare::Plan& plan) {
  Holdings holdings(network, plan.routes, /*by_direction=*/false, /*shares=*/true);
  Service service{.demands = demands_of_routes(plan.routes),
                  .capacities = fuller_lanes(holdings.reserved),
                  .manner = by_switching,
                  .notes = {"a link's capacity is the working and spare capacity that the plan gives it"}};
  for (const LinkId link : network.links()) service.capacities[link] += plan.spare[link];
  return std::make_shared<Switching>(std::move(service), std::move(holdings));
}

std::shared_ptr<Recovery> switching_recovery(const Network& network, const capacity::Options& options,
                                             const capacity::Plan& plan) {
  const bool by_direction = options.directions == capacity::Directions::each;
  const bool shares = options.protection == capacity::Protection::shared;
  Service service = built_service(network, options, plan);
  service.manner = "not at all, since it has no protection";
  if (options.has_backups()) service.manner = shares ? by_switching : "at once, since each demand is sent on two paths";
  if (options.is_split()) return unprotected_shares(network, std::move(service), plan.splitting, by_direction);
  return std::make_shared<Switching>(std::move(service), Holdings(network, plan.routes, by_direction, shares));
}

}  // namespace survopt
