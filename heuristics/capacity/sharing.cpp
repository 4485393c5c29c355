#include "survopt/heuristics/capacity/sharing.hpp"

#include <numeric>

#include "survopt/heuristics/capacity/scenario.hpp"

namespace survopt::capacity {

bool SharingFinder::applies(const Task& task) {
  constexpr std::size_t most_steps = 3'000'000;
  const Network& network = task.network();
  return task.options().protection == Protection::shared && !task.failures().empty() &&
         (task.failures().size() * network.nodes().size() + 10 * task.flows().size()) * network.links().size() <=
             most_steps;
}

SharingFinder::SharingFinder(const Task& task)
    : task_(task),
      lengths_{unit_prices(task), std::vector<double>(task.failures().size() * task.channels().size())},
      pricer_(task, lengths_),
      known_(task.flows().size()),
      scores_(lengths_.shares),
      reserved_(task.channels().size()),
      moved_(lengths_.shares) {
  // A length of 0 could never grow.
  const double least = tolerance_of::violation * typical_size(lengths_.whole);
  for (double& length : lengths_.whole) length = std::max(length, least);
  std::vector<bool> strands(task.failures().size());
  for (const FlowId flow : task.flows()) {
    for (const FailureId failure : task[flow].stranding) strands[failure] = true;
    known_[flow].emplace_back().trace(
        task, task[flow], task[flow].exposure.empty() ? task[flow].first : PathPair{task[flow].first.working});
  }
  for (const ChannelId channel : task.channels()) {
    const std::vector<FailureId>& cutting = task.cutting(task.link_of(channel));
    const bool may_be_on_both_paths = std::ranges::all_of(cutting, [&](FailureId failure) { return strands[failure]; });
    for (const FailureId failure : task.failures()) {
      if (may_be_on_both_paths || std::ranges::count(cutting, failure) > 0)
        scores_[lengths_.place(failure, channel)] = -infinity;
    }
  }
  deal();
}

void SharingFinder::deal() {
  // A share that has all but vanished must be able to come back soon.
  constexpr double lowest_score = -16;
  const std::size_t channels = task_.channels().size();
  for (std::size_t channel = 0; channel < channels; ++channel) {
    double highest = -infinity;
    for (std::size_t at = channel; at < scores_.size(); at += channels) highest = std::max(highest, scores_[at]);
    double total = 0;
    for (std::size_t at = channel; at < scores_.size(); at += channels) {
      if (scores_[at] == -infinity) continue;
      scores_[at] = std::max(scores_[at] - highest, lowest_score);
      total += lengths_.shares[at] = std::exp(scores_[at]);
    }
    for (std::size_t at = channel; at < scores_.size() && total > 0; at += channels)
      lengths_.shares[at] *= lengths_.whole[channel] / total;
  }
}

void SharingFinder::load() {
  const double memory = rounds_ == 0 ? 0 : 0.7;
  // Loads that only faded would end as numbers too small to divide by.
  const auto fade = [&](double& load) { load = load > tolerance_of::progress * task_.scale() ? memory * load : 0; };
  std::ranges::for_each(reserved_, fade);
  std::ranges::for_each(moved_, fade);
  for (const FlowId flow : task_.flows()) {
    std::vector<Footprint>& pairs = known_[flow];
    auto best = pairs.begin();
    double least = infinity;
    for (auto pair = pairs.begin(); pair != pairs.end(); ++pair) {
      if (const double length = lengths_.of(*pair); length < least) std::tie(least, best) = std::pair(length, pair);
    }
    std::rotate(pairs.begin(), best, best + 1);
    const double size = (1 - memory) * task_[flow].size;
    for (const ChannelId channel : pairs.front().reserved) reserved_[channel] += size;
    for (const FailureId failure : pairs.front().moving) {
      for (const ChannelId channel : pairs.front().shared) moved_[lengths_.place(failure, channel)] += size;
    }
  }
}

void SharingFinder::shift_shares() {
  const double pace = 1 / std::sqrt(1 + std::min(rounds_, 1000.0) / 10);
  std::vector<double> peaks(task_.channels().size());
  for (std::size_t at = 0; at < moved_.size(); at += peaks.size()) {
    for (std::size_t channel = 0; channel < peaks.size(); ++channel)
      peaks[channel] = std::max(peaks[channel], moved_[at + channel]);
  }
  const double usual = typical_size(peaks);
  for (std::size_t at = 0; at < moved_.size(); at += peaks.size()) {
    for (std::size_t channel = 0; channel < peaks.size(); ++channel)
      scores_[at + channel] += pace * moved_[at + channel] / (peaks[channel] + 0.1 * usual);
  }
}

void SharingFinder::shift_lengths(const std::vector<double>& capacities) {
  std::vector<double>& lengths = lengths_.whole;
  std::vector<double> loads = reserved_;
  for (const FailureId failure : task_.failures()) {
    for (const ChannelId channel : task_.channels()) {
      const std::size_t at = lengths_.place(failure, channel);
      loads[channel] += lengths_.shares[at] / lengths[channel] * moved_[at];
    }
  }
  constexpr double pace = 0.04;
  const double usual = typical_size(loads);
  for (const ChannelId channel : task_.channels()) {
    const double capacity = capacities[task_.link_of(channel)];
    lengths[channel] *=
        std::exp(pace * (loads[channel] - capacity) / (std::max(loads[channel], capacity) + 0.3 * usual));
  }
  const double longest = std::ranges::max(lengths);
  for (double& length : lengths) length = std::max(length / longest, tolerance_of::progress);
}

Metric SharingFinder::measure(const Deadline& deadline) {
  constexpr std::size_t most_known = 12;
  Metric metric;
  for (const LinkId link : task_.network().links()) {
    metric.weights.emplace_back(link, 0);
    for (const ChannelId channel : task_.channels_of(link)) metric.weights.back().second += lengths_.whole[channel];
  }
  NodeId source;
  std::optional<Footprint> shorter;
  for (const FlowId flow : task_.flows()) {
    if (deadline.passed()) break;
    if (std::exchange(source, task_[flow].from) != task_[flow].from) pricer_.enter(source);
    std::vector<Footprint>& pairs = known_[flow];
    double known = infinity;
    for (const Footprint& pair : pairs) known = std::min(known, lengths_.of(pair));
    metric.need += task_[flow].size * pricer_.price(task_[flow], known, shorter);
    if (shorter) pairs.insert(pairs.begin(), std::move(*shorter));
    if (pairs.size() > most_known) pairs.pop_back();
  }
  return metric;
}

Metric SharingFinder::search(const std::vector<double>& capacities, const Deadline& deadline) {
  // Rounds on the known pairs are far quicker than pricing, but mislead while few are known.
  const int rounds = static_cast<int>(std::min(1 + rounds_ / 4, 40.0));
  for (int round = 0; round < rounds && !deadline.passed(); ++round, ++rounds_) {
    load();
    shift_shares();
    if (!capacities.empty()) shift_lengths(capacities);
    deal();
  }
  return measure(deadline);
}

}  // namespace survopt::capacity
