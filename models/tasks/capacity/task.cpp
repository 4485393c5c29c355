#include "survopt/models/tasks/capacity/task.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/tasks/capacity/least_exposure.hpp"
#include "survopt/models/tasks/capacity/pair_flow.hpp"
#include "survopt/models/tasks/capacity/reach.hpp"

namespace survopt::capacity {

Task::Task(const Instance& instance, const Options& options, const Deadline& deadline)
    : instance_(&instance),
      options_(options),
      demands_(demands_of(instance, options)),
      failures_(failures_of(instance, options)),
      cutting_(network().links().size()),
      excused_(failures_.size()),
      has_two_channels_(options.directions == Directions::each && !network().directed()),
      channel_axis_(has_two_channels_ ? Labels(network().arcs()) : Labels(network().links())) {
  list_flows();
  for (const LinkId id : network().links()) {
    const Link& link = network()[id];
    if (exceeds(link.installed.value_or(0), link.capacity)) {
      throw InputError(fmt::format("{}: link {} has {} installed, which is above its capacity limit of {}",
                                   printable(instance.name()), quote(link.id), format_number(link.installed.value_or(0)),
                                   format_number(link.capacity)));
    }
    deadline.check("pricing the links");
    tariffs_.emplace_back(link, options, total_size_);
    has_routing_costs_ |= link.routing_cost > 0;
  }
  std::vector<std::string> names;
  for (const FailureId failure : Axis<FailureId>(failures_.size())) {
    deadline.check("listing what each failure strands");
    names.push_back(failures_[failure].name);
    for (const LinkId link : failures_[failure].links) cutting_[link].push_back(failure);
    find_stranded(failure);
  }
  failure_axis_ = Axis<FailureId>(std::move(names));
  find_first_paths(deadline);
}

void Task::list_flows() {
  std::vector<std::size_t> order(demands_.size());
  for (std::size_t route = 0; route < order.size(); ++route) order[route] = route;
  std::ranges::stable_sort(order, {}, [&](std::size_t route) { return demands_[route].from; });
  Reach reach(network(), {});
  std::vector<std::string> names;
  std::vector<double> sizes;
  for (const std::size_t route : order) {
    const Demand& demand = demands_[route];
    if (!reach.connects(demand.from, demand.to)) continue;
    sizes.push_back(demand.volume / options_.max_utilization);
    total_size_ += sizes.back();
    flows_.push_back({demand.from, demand.to, sizes.back(), route, demand.working});
    names.push_back(pair_name(network(), demand.from, demand.to));
  }
  flow_axis_ = Axis<FlowId>(std::move(names));
  scale_ = std::exp2(std::floor(std::log2(typical_size(sizes))));
}

void Task::find_stranded(FailureId failure) {
  Reach reach(network(), failures_[failure].links);
  if (reach.is_whole()) return;
  for (const FlowId flow : flows()) {
    if (reach.connects(flows_[flow].from, flows_[flow].to)) continue;
    flows_[flow].stranding.push_back(failure);
    excused_[failure].push_back(flow);
  }
}

void Task::find_first_paths(const Deadline& deadline) {
  std::vector<double> prices;
  for (const LinkId link : network().links()) prices.push_back(tariffs_[link].unit_price() + routing_cost(link));
  // Among free links, fewer are better.
  const double least = tolerance_of::tie_break * typical_size(prices);
  for (double& price : prices) price += least;
  ShortestPaths shortest(network());
  PairFlow pairs(*this);
  pairs.set_lengths([&](ArcId arc) { return prices[network().link_of(arc)]; });
  std::vector<FlowId> exposed;
  for (const FlowId id : flows()) {
    if (id % 64 == 63) deadline.check("finding first paths");
    Flow& flow = flows_[id];
    if (!options_.has_backups()) {
      if (id == 0 || flows_[id - 1].from != flow.from) shortest.from(flow.from, by_link(prices));
      flow.first.working = flow.given.empty() ? shortest.path(flow.to) : flow.given;
      continue;
    }
    flow.first = flow.given.empty() ? pairs.find(flow) : PathPair{flow.given, {}};
    if (interrupting(flow.first) == flow.stranding) continue;
    unproven_exposures_ += lessen_exposure(*this, prices, flow, deadline) ? 0 : 1;
    std::ranges::set_difference(interrupting(flow.first), flow.stranding, std::back_inserter(flow.exposure));
    if (!flow.exposure.empty()) exposed.push_back(id);
  }
  if (exposed.empty()) return;
  for (std::vector<FlowId>& excused : excused_) {
    std::vector<FlowId> both;
    std::ranges::set_union(excused, exposed, std::back_inserter(both));
    excused = std::move(both);
  }
}

void Task::list_cutting(const Path& path, std::vector<FailureId>& failures) const {
  failures.clear();
  for (const LinkId link : path) {
    for (const FailureId failure : cutting_[link]) failures.push_back(failure);
  }
  std::ranges::sort(failures);
  failures.erase(std::unique(failures.begin(), failures.end()), failures.end());
}

std::vector<FailureId> Task::interrupting(const PathPair& paths) const {
  std::vector<FailureId> failures;
  list_cutting(paths.working, failures);
  if (paths.backup.empty()) return failures;
  std::vector<FailureId> of_backup;
  list_cutting(paths.backup, of_backup);
  std::erase_if(failures, [&](FailureId failure) { return !std::ranges::binary_search(of_backup, failure); });
  return failures;
}

void Task::list_channels(NodeId from, const Path& path, std::vector<ChannelId>& channels) const {
  channels.clear();
  for (const LinkId link : path) {
    channels.push_back(has_two_channels_ ? channel(network().arc_from(from, link)) : ChannelId(std::size_t{link}));
    if (has_two_channels_) from = network().other_end(link, from);
  }
}

double Task::routing_cost(const Path& path) const {
  double cost = 0;
  for (const LinkId link : path) cost += routing_cost(link);
  return cost;
}

double Task::cost_step() const {
  if (has_routing_costs_) return 0;
  std::vector<double> prices;
  for (const Tariff& tariff : tariffs_) {
    if (!tariff.can_grow()) continue;
    if (!tariff.is_modular() && tariff.unit_price() > 0) return 0;
    prices.push_back(tariff.setup());
    for (const std::size_t module : tariff.useful()) prices.push_back(tariff.menu()[module].cost);
  }
  return common_step(prices);
}

}  // namespace survopt::capacity
