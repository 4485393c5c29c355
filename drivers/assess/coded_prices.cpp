#include "survopt/drivers/assess/coded_prices.hpp"

#include <numeric>
#include <set>

#include "survopt/models/tasks/capacity/tariff.hpp"

namespace survopt::assess {
namespace {

double routing_cost_of(const Network& network, const std::vector<LinkId>& links) {
  double cost = 0;
  for (const LinkId link : links) cost += network[link].routing_cost;
  return cost;
}

double sum_of_cheapest(std::vector<double> costs, std::size_t count) {
  std::ranges::sort(costs);
  costs.resize(std::min(count, costs.size()));
  return std::accumulate(costs.begin(), costs.end(), 0.0);
}

void load_path(const Network& network, NodeId node, const Path& path, double volume, CodedLoads& loads) {
  for (const LinkId link : path) {
    loads.on_arcs[network.arc_from(node, link)] += volume;
    node = network.other_end(link, node);
  }
}

void load_tree(const Network& network, NodeId root, const std::vector<LinkId>& links, double volume,
               CodedLoads& loads) {
  std::set<LinkId> left(links.begin(), links.end());
  for (std::vector<NodeId> open{root}; !open.empty();) {
    const NodeId node = open.back();
    open.pop_back();
    for (const Step& step : network.in(node)) {
      if (left.erase(step.link) == 0) continue;
      loads.on_arcs[step.arc] += volume;
      open.push_back(step.node);
    }
  }
}

void lift_limits(std::vector<Link>& links) {
  double all_links = 1;
  for (const Link& link : links) all_links += link.cost;
  for (Link& link : links) {
    // A group has no more streams than this, and each may use every link.
    if (link.capacity == 0) link.cost = std::min((coding::largest_group + 1) * all_links, largest_figure);
    link.capacity = infinity;
  }
}

}  // namespace

CodedLoads coded_loads(const Instance& instance, const coded::Plan& plan) {
  const Network& network = instance.network();
  CodedLoads loads{std::vector<double>(network.arcs().size())};
  for (std::size_t index = 0; index < plan.routes.size(); ++index) {
    const double half = instance.demands()[index].volume / 2;
    std::vector<double> part_costs;
    for (const coded::Part& part : plan.routes[index].parts) {
      NodeId node = plan.routes[index].from;
      part_costs.push_back(0);
      for (const coded::Segment& segment : part) {
        for (const Path& path : segment) load_path(network, node, path, half, loads);
        part_costs.back() +=
            std::min(routing_cost_of(network, segment.front()), routing_cost_of(network, segment.back()));
        node = coded::end_of(network, node, segment.front());
      }
    }
    loads.routing_cost += half * sum_of_cheapest(part_costs, 2);
  }
  return loads;
}

CodedLoads coded_loads(const Instance& instance, const coding::Plan& plan) {
  const Network& network = instance.network();
  CodedLoads loads{std::vector<double>(network.arcs().size())};
  for (const coding::Group& group : plan.groups) {
    std::vector<double> stream_costs;
    for (const coding::Stream& stream : group.streams) {
      load_tree(network, instance.demands()[group.demands.front()].to, stream.links, group.volume, loads);
      stream_costs.push_back(routing_cost_of(network, stream.links));
    }
    loads.routing_cost += group.volume * sum_of_cheapest(stream_costs, group.demands.size());
  }
  return loads;
}

Instance at_unit_prices(const Instance& instance, const capacity::Options& options, bool takes_limits) {
  const Network& network = instance.network();
  std::vector<Demand> demands = capacity::demands_of(instance, options);
  double total = 0;
  for (Demand& demand : demands) {
    demand.working.clear();
    total += demand.volume;
  }
  std::vector<Node> nodes;
  for (const NodeId node : network.nodes()) nodes.push_back(network[node]);
  std::vector<Link> links;
  for (const LinkId id : network.links()) {
    // No link is crossed by more than three times a demand's volume.
    const capacity::Tariff tariff(network[id], options, 3 * total / options.max_utilization);
    Link& link = links.emplace_back(network[id]);
    link.cost = std::min(tariff.unit_price() / options.max_utilization + link.routing_cost, largest_figure);
    // Those problems add both directions up, so only the bill can tell whether each of them fits.
    const bool by_direction = options.directions == capacity::Directions::each && !network.directed();
    link.capacity = tariff.ceiling() * options.max_utilization * (by_direction ? 2 : 1);
    if (link.capacity > largest_figure) link.capacity = infinity;
    link.installed.reset();
  }
  if (!takes_limits) lift_limits(links);
  return {instance.name(), Network(std::move(nodes), std::move(links), network.directed()), std::move(demands),
          instance.srlgs()};
}

Bill bill_of(const Network& network, const capacity::Options& options, const CodedLoads& loads) {
  std::vector<double> needs(network.links().size());
  for (const ArcId arc : network.arcs()) {
    double& need = needs[network.link_of(arc)];
    const double size = loads.on_arcs[arc] / options.max_utilization;
    need = options.directions == capacity::Directions::each ? std::max(need, size) : need + size;
  }
  Bill bill{.cost = loads.routing_cost,
            .is_linear = options.directions != capacity::Directions::each || network.directed()};
  for (const LinkId link : network.links()) {
    const capacity::Tariff tariff(network[link], options, needs[link]);
    const capacity::Purchase purchase = tariff.buy(needs[link]);
    bill.cost += tariff.price(purchase);
    if (exceeds(needs[link], tariff.installed() + purchase.added)) bill.overloaded.push_back(link);
    bill.is_linear &=
        !tariff.is_modular() && tariff.installed() == 0 && tariff.setup() == 0 && network[link].routing_cost == 0;
  }
  return bill;
}

}  // namespace survopt::assess
