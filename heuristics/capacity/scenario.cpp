#include "survopt/heuristics/capacity/scenario.hpp"

namespace survopt::capacity {

std::vector<Scenario> scenarios_of(const Task& task) {
  const Options& options = task.options();
  std::vector<Scenario> scenarios(1);
  if (scenarios_pair_paths(task)) {
    scenarios.push_back({.is_paired = true});
    if (!options.failures.srlgs) return scenarios;
  }
  for (const FailureId failure : task.failures()) scenarios.push_back({failure});
  return scenarios;
}

RoutePricer::RoutePricer(const Task& task)
    : task_(task), arc_lengths_(task.network().arcs().size()), tree_(task.network()) {}

void RoutePricer::enter(const Scenario& scenario) {
  scenario_ = scenario;
  if (scenario.is_paired && !pairs_) pairs_.emplace(task_);
  is_down_.assign(task_.network().links().size(), false);
  std::span<const FlowId> excused;
  if (scenario.failure.valid()) {
    for (const LinkId link : task_[scenario.failure].links) is_down_[link] = true;
    excused = task_.excused(scenario.failure);
  }
  flows_.clear();
  for (const FlowId flow : task_.flows()) {
    if (!excused.empty() && excused.front() == flow) {
      excused = excused.subspan(1);
    } else {
      flows_.push_back(flow);
    }
  }
}

void RoutePricer::set_lengths(const std::vector<double>& lengths) {
  lengths_ = lengths;
  for (const ArcId arc : task_.network().arcs())
    arc_lengths_[arc] = is_down_[task_.network().link_of(arc)] ? infinity : lengths[task_.channel(arc)];
  if (scenario_.is_paired && pairs_) pairs_->set_lengths([&](ArcId arc) { return arc_lengths_[arc]; });
  root_ = {};
  routed_ = {};
}

void RoutePricer::grow_tree(NodeId source) {
  if (std::exchange(root_, source) != source)
    tree_.from(source, [&](const Step& step) { return arc_lengths_[step.arc]; });
}

double RoutePricer::distance(FlowId flow) {
  if (keeps_path(task_[flow]) || takes_pair(task_[flow])) {
    double total = 0;
    for (const ChannelId channel : route(flow)) total += lengths_[channel];
    return total;
  }
  grow_tree(task_[flow].from);
  return tree_.distance(task_[flow].to);
}

const std::vector<ChannelId>& RoutePricer::route(FlowId flow) {
  if (std::exchange(routed_, flow) == flow) return channels_;
  const Flow& ends = task_[flow];
  if (takes_pair(ends) && pairs_) {
    const PathPair paths = pairs_->find(ends);
    task_.list_channels(ends.from, paths.working, channels_);
    task_.list_channels(ends.from, paths.backup, second_);
    channels_.insert(channels_.end(), second_.begin(), second_.end());
    std::ranges::sort(channels_);
    channels_.erase(std::unique(channels_.begin(), channels_.end()), channels_.end());
  } else if (keeps_path(ends)) {
    task_.list_channels(ends.from, ends.given, channels_);
  } else {
    grow_tree(ends.from);
    tree_.path(ends.to, path_);
    task_.list_channels(ends.from, path_, channels_);
  }
  return channels_;
}

Metric RoutePricer::measure(std::vector<double> lengths, bool counts_routing) {
  const Network& network = task_.network();
  const auto toll = [&](ChannelId channel) { return counts_routing ? task_.routing_cost(task_.link_of(channel)) : 0; };
  // No distance changes if a channel's length shrinks to the most that it spans in any tree.
  std::vector<double> spans = lengths;
  if (!scenario_.is_paired) std::ranges::fill(spans, 0);
  std::vector<double> with_tolls = lengths;
  for (const ChannelId channel : task_.channels()) with_tolls[channel] += toll(channel);
  set_lengths(with_tolls);

  Metric metric{.counts_routing = counts_routing, .failure = scenario_.failure};
  for (const FlowId flow : flows_) {
    const NodeId root = root_;
    metric.need += task_[flow].size * distance(flow);
    if (keeps_path(task_[flow])) {
      for (const ChannelId channel : route(flow)) spans[channel] = lengths[channel];
    }
    if (root == root_ || scenario_.is_paired) continue;
    for (const ArcId arc : network.arcs()) {
      const ChannelId channel = task_.channel(arc);
      if (spans[channel] >= lengths[channel] || arc_lengths_[arc] == infinity) continue;
      if (const double near = tree_.distance(network.tail(arc)); near < infinity)
        spans[channel] =
            std::clamp(tree_.distance(network.head(arc)) - near - toll(channel), spans[channel], lengths[channel]);
    }
  }
  for (const ChannelId channel : task_.channels()) {
    if (spans[channel] <= 0) continue;
    const LinkId link = task_.link_of(channel);
    if (metric.weights.empty() || metric.weights.back().first != link) metric.weights.emplace_back(link, 0);
    metric.weights.back().second += spans[channel];
  }
  return metric;
}

std::optional<Metric> RoutePricer::refute(const std::vector<double>& lengths, const std::vector<double>& capacities) {
  const double longest = lengths.empty() ? 0 : std::ranges::max(lengths);
  if (longest <= 0) return std::nullopt;
  Metric plain = measure(lengths);
  if (!plain.is_violated(capacities)) return std::nullopt;
  for (const double steps : {1, 2, 3, 6, 60}) {
    std::vector<double> whole = lengths;
    for (double& length : whole) length = std::round(steps * length / longest);
    Metric metric = measure(std::move(whole));
    // The simpler inequality must keep a good part of the depth.
    if (metric.is_violated(capacities) &&
        metric.slack(capacities) / metric.need < 0.5 * plain.slack(capacities) / plain.need)
      return metric;
  }
  return plain;
}

std::vector<double> unit_prices(const Task& task) {
  std::vector<double> prices;
  for (const ChannelId channel : task.channels())
    prices.push_back(task.tariff(task.link_of(channel)).unit_price() / (task.has_two_channels() ? 2 : 1));
  return prices;
}

double least_routing_cost(const Task& task) {
  RoutePricer pricer(task);
  pricer.enter({});
  return pricer.measure(std::vector<double>(task.channels().size()), true).need;
}

double less_installed(const Task& task, const Metric& metric) {
  double paid_for = 0;
  for (const auto& [link, weight] : metric.weights) paid_for += weight * task.tariff(link).installed();
  return std::max(0.0, metric.need - paid_for * (1 + tolerance_of::load));
}

double unit_price_bound(const Task& task) {
  const std::vector<double> prices = unit_prices(task);
  const double routing = least_routing_cost(task);
  RoutePricer pricer(task);
  pricer.enter({});
  const double bound = std::max(routing, less_installed(task, pricer.measure(prices, true)));
  if (!scenarios_pair_paths(task)) return bound;
  pricer.enter({.is_paired = true});
  return std::max(bound, routing + less_installed(task, pricer.measure(prices)));
}

}  // namespace survopt::capacity
