#include "survopt/heuristics/capacity/pair_tree.hpp"

namespace survopt::capacity {

PairTree::PairTree(const Task& task, const std::vector<std::vector<PathPair>>& pairs)
    : task_(task), choices_(pairs.size()), chosen_(pairs.size()) {
  for (const FlowId flow : task.flows()) {
    for (const PathPair& paths : pairs[flow]) {
      choices_[flow].push_back({&paths, {}, task[flow].size * task.routing_cost(paths.working)});
      choices_[flow].back().footprint.trace(task, task[flow], paths);
    }
  }
}

bool PairTree::run(double cutoff, const OnPaths& on_paths, const Deadline& deadline) {
  cutoff_ = std::min(cutoff, std::numeric_limits<double>::max());
  on_paths_ = on_paths;
  deadline_ = deadline;
  std::vector<Open> open;
  for (const FlowId flow : task_.flows()) {
    open.push_back({flow, {}});
    for (const Choice& choice : choices_[flow]) open.back().choices.emplace_back(0, &choice);
  }
  return branch(Loads(task_), 0, std::move(open));
}

/// At least what the choice adds to the price of the links; infinite if it does not fit.
double PairTree::rise(const Loads& loads, const std::vector<Level>& levels, const Choice& choice, double size) const {
  const auto on_channel = [&](ChannelId channel, double load) {
    const LinkId link = task_.link_of(channel);
    if (!exceeds(load + size, levels[link].capacity)) return 0.0;
    const Level next = task_.tariff(link).covering(load + size);
    return exceeds(load + size, next.capacity) ? infinity : next.price - levels[link].price;
  };
  const Footprint& footprint = choice.footprint;
  // A pair may take both channels of a link, which one purchase serves.
  const auto is_counted = [&](ChannelId channel) {
    const ChannelId other(channel ^ 1U);
    return !task_.has_two_channels() || channel < other ||
           std::ranges::count(footprint.reserved, other) + std::ranges::count(footprint.shared, other) == 0;
  };
  double total = 0;
  for (const ChannelId channel : footprint.reserved)
    total += is_counted(channel) ? on_channel(channel, loads.peak(channel)) : 0;
  for (const ChannelId channel : footprint.shared) {
    if (is_counted(channel) && !footprint.moving.empty())
      total += on_channel(channel, loads.peak_under(channel, footprint.moving));
  }
  return total;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as there are flows
bool PairTree::branch(const Loads& loads, double routing_cost, std::vector<Open> open) {
  if (deadline_.passed()) return false;
  std::vector<Level> levels;
  double least = routing_cost;
  for (const LinkId link : task_.network().links()) {
    levels.push_back(task_.tariff(link).covering(loads.peak(link)));
    if (exceeds(loads.peak(link), levels.back().capacity)) return true;
    least += levels.back().price;
  }
  if (open.empty()) {
    if (least <= cutoff_) cutoff_ = on_paths_(chosen_);
    return true;
  }

  // Routing costs add up over the flows. Purchases do not, so only one flow's count at a time.
  const auto cheapest_routing = [](const Open& flow) {
    return std::ranges::min(flow.choices, {}, [](const auto& entry) { return entry.second->routing_cost; })
        .second->routing_cost;
  };
  for (const Open& flow : open) least += task_.has_routing_costs() ? cheapest_routing(flow) : 0;
  for (Open& flow : open) {
    const double counted = task_.has_routing_costs() ? cheapest_routing(flow) : 0;
    for (auto& [added, choice] : flow.choices)
      added = rise(loads, levels, *choice, task_[flow.flow].size) + (choice->routing_cost - counted);
    std::erase_if(flow.choices, [&](const auto& entry) { return least + entry.first > cutoff_; });
    if (flow.choices.empty()) return true;
  }

  const auto urgency = [&](const Open& flow) {
    return task_[flow.flow].size / static_cast<double>(flow.choices.size());
  };
  std::iter_swap(std::ranges::max_element(open, {}, urgency), open.end() - 1);
  Open next = std::move(open.back());
  open.pop_back();
  std::ranges::sort(next.choices);
  for (const auto& [added, choice] : next.choices) {
    if (least + added > cutoff_) break;
    Loads more = loads;
    more.add(choice->footprint, task_[next.flow].size);
    chosen_[next.flow] = *choice->paths;
    if (!branch(more, routing_cost + choice->routing_cost, open)) return false;
  }
  return true;
}

}  // namespace survopt::capacity
