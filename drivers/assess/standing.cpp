#include "survopt/drivers/assess/standing.hpp"

#include "survopt/drivers/assess/wording.hpp"
#include "survopt/drivers/problems/rerouting.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/graph/splitting/equal_split.hpp"

namespace survopt::assess {
namespace {

class ShortestRouting : public Recovery {
 public:
  ShortestRouting(const Network& network, Service service, bool by_direction)
      : Recovery(std::move(service)),
        network_(network),
        by_direction_(by_direction),
        costs_(network.links().size(), infinity),
        bound_for_(network.nodes().size()),
        split_(network) {
    for (const LinkId link : this->service().used_links) costs_[link] = network[link].cost;
    const std::vector<Demand>& demands = this->service().demands;
    for (std::size_t demand = 0; demand < demands.size(); ++demand) {
      if (!this->service().dropped[demand]) bound_for_[demands[demand].to].push_back(demand);
    }
  }

  Impact play(const Failure& failure, Need /*need*/, const Deadline& deadline) override {
    std::vector<double> costs = costs_;
    for (const LinkId link : failure.links) costs[link] = infinity;
    Impact impact{.loads = std::vector<double>(costs.size())};
    std::vector<double> on_arcs(network_.arcs().size());
    std::vector<double> waiting(network_.nodes().size());
    for (const NodeId target : network_.nodes()) {
      if (bound_for_[target].empty()) continue;
      deadline.check("routing the traffic");
      split_.aim(target, costs);
      for (const std::size_t index : bound_for_[target]) {
        const Demand& demand = service().demands[index];
        waiting[demand.from] += demand.volume;
        if (!split_.reaches(demand.from)) impact.losses.push_back({index, demand.volume});
      }
      split_.send(waiting, on_arcs);
    }
    for (const ArcId arc : network_.arcs()) {
      double& load = impact.loads[network_.link_of(arc)];
      load = by_direction_ ? std::max(load, on_arcs[arc]) : load + on_arcs[arc];
    }
    return impact;
  }

 private:
  const Network& network_;
  bool by_direction_;
  std::vector<double> costs_;
  std::vector<std::vector<std::size_t>> bound_for_;
  EqualSplit split_;
};

double standing_capacity(const Link& link) {
  const bool is_candidate = !link.installed && link.setup_cost > 0;
  return is_candidate ? 0 : link.installed.value_or(link.capacity);
}

/// Gives the service its capacities, with notes on the links that have none.
void survey(const Network& network, Service& service) {
  std::vector<LinkId> absent;
  std::vector<LinkId> unlimited;
  for (const LinkId link : network.links()) {
    service.capacities.push_back(standing_capacity(network[link]));
    if (service.capacities.back() == 0) absent.push_back(link);
    if (service.capacities.back() == infinity) unlimited.push_back(link);
  }
  if (absent.size() == network.links().size()) {
    std::ranges::fill(service.capacities, infinity);
    service.notes.emplace_back("nothing is installed, so all links are taken as built, and none can be overloaded");
    return;
  }
  if (!absent.empty()) service.notes.push_back("left out, since nothing is installed: " + some_links(network, absent));
  if (unlimited.size() + absent.size() == network.links().size()) {
    service.notes.emplace_back("no link has `installed` or `capacity`, so none can be overloaded");
  } else if (!unlimited.empty()) {
    service.notes.push_back("taken as unlimited, for want of a capacity: " + some_links(network, unlimited));
  }
}

}  // namespace

std::shared_ptr<Recovery> standing_recovery(const Instance& instance, const OptionValues& options) {
  const Network& network = instance.network();
  const std::string directions = options.text("directions");
  Service service{.demands = directions == "duplex" ? duplex_demands(network, instance.demands()) : instance.demands()};
  survey(network, service);
  if (std::ranges::any_of(service.demands, [](const Demand& demand) { return !demand.working.empty(); }))
    service.notes.emplace_back("the given working paths are not kept; only a plan has paths of its own");

  const auto is_limit = [](double capacity) { return capacity > 0 && capacity < infinity; };
  if (options.text("routing") == "best") {
    service.manner = "by the routing with the lowest peak utilization, split freely";
    if (std::ranges::any_of(service.capacities, is_limit)) {
      return std::make_shared<rerouting::Rerouting>(network, std::move(service), directions == "each",
                                                    rerouting::Excess::overloads);
    }
    service.notes.emplace_back("without capacities every routing is the best, and the loads are those of the shortest");
  } else {
    service.manner = "on the cheapest paths that are left, split equally";
  }
  rerouting::find_used_and_dropped(network, service);
  return std::make_shared<ShortestRouting>(network, std::move(service), directions == "each");
}

}  // namespace survopt::assess
