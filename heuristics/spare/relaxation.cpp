#include "survopt/heuristics/spare/relaxation.hpp"

#include "survopt/models/graph/lengths.hpp"

namespace survopt::spare {
namespace {

/// As a fraction of the mean link's peak.
constexpr double first_temperature = 0.1;
constexpr double cooling = 0.997;
constexpr double multiplier_rate = 0.3;
/// The weight of the latest pass in the prices, which swing too much to be taken one by one.
constexpr double averaging = 0.2;
constexpr int passes_per_bound = 5;

}  // namespace

Prices::Prices(const Task& task, const SoftPeaks& peaks) : links_(task.network().links().size()) {
  std::vector<double> sums(links_);
  for (const FailureId failure : task.failures().ids()) {
    for (const LinkId link : task.network().links()) sums[link] += price_.emplace_back(peaks.share(link, failure));
  }
  // The bound rests on these sums, so they are made exact here whatever the soft peaks have drifted to.
  for (const LinkId link : task.network().links()) sums[link] = task.network()[link].cost / sums[link];
  for (std::size_t row = 0; row < price_.size(); row += links_) {
    for (std::size_t link = 0; link < links_; ++link) price_[row + link] *= sums[link];
  }
}

void Prices::blend(const Prices& other, double fraction) {
  if (price_.empty()) *this = other;
  for (std::size_t entry = 0; entry < price_.size(); ++entry)
    price_[entry] += fraction * (other.price_[entry] - price_[entry]);
}

void Prices::lengths(const Task& task, const Flow& flow, std::vector<double>& by_link) const {
  by_link.assign(task.network().links().size(), 0);
  for (const FailureId failure : flow.hit_by) {
    if (price_.empty()) break;
    const double* row = &price_[failure * links_];
    for (std::size_t link = 0; link < links_; ++link) by_link[link] += row[link];
  }
  task.forbid_tabu_links(flow, by_link);
}

double Prices::bound(const Task& task, const Deadline& deadline) const {
  ShortestPaths shortest(task.network());
  std::vector<double> by_links;
  double total = 0;
  for (const FlowId id : task.flows()) {
    // The flows so far pay this much whatever the others do.
    if (id % 64 == 0 && deadline.passed()) break;
    lengths(task, task[id], by_links);
    total += task[id].volume * shortest.between(task[id].from, task[id].to, by_link(by_links));
  }
  return total;
}

Relaxation::Relaxation(const Task& task, const Backups& start)
    : task_(task),
      costs_(link_costs(task.network())),
      peaks_(task, task.mean_volume()),
      shortest_(task.network()),
      direction_(costs_.size()) {
  for (const FlowId flow : task.flows()) {
    splits_.push_back({{start[flow], task[flow].volume}});
    for (const LinkId link : start[flow]) peaks_.shift(task[flow], link, task[flow].volume);
  }
  double mean_peak = 0;
  for (const LinkId link : task.network().links()) mean_peak += peaks_.peak(link) / static_cast<double>(costs_.size());
  peaks_.update(first_temperature * mean_peak, 0);
}

void Relaxation::advance(const Deadline& deadline) {
  // Half the time is kept for the bound, which takes as long as a pass.
  const Deadline pass_deadline = deadline.share(0.5);
  for (int pass = 0; pass < passes_per_bound && (pass == 0 || !pass_deadline.passed()); ++pass) {
    for (const FlowId flow : task_.flows()) {
      if (flow % 64 == 0 && pass_deadline.passed()) break;
      rebalance(flow);
    }
    average_.blend(Prices(task_, peaks_), averaging);
    peaks_.update(peaks_.temperature() * cooling, multiplier_rate);
  }
  ++rounds_;
  if (const double bound = average_.bound(task_, deadline); bound >= bound_) {
    bound_ = bound;
    best_ = average_;
  }
  double cost = 0;
  for (const LinkId link : task_.network().links()) cost += costs_[link] * peaks_.peak(link);
  fractional_cost_ = std::min(fractional_cost_, cost);
}

bool Relaxation::converged() const {
  constexpr int most_rounds = 100;
  const double step = task_.cost_step();
  return rounds_ >= most_rounds || fractional_cost_ - bound_ <= tolerance_of::progress * bound_ ||
         (step > 0 && round_bound(bound_, step) >= fractional_cost_);
}

void Relaxation::rebalance(FlowId id) {
  const Flow& flow = task_[id];
  std::vector<Split>& splits = splits_[id];
  peaks_.shares(flow, lengths_);
  for (std::size_t link = 0; link < costs_.size(); ++link) lengths_[link] *= costs_[link];
  task_.forbid_tabu_links(flow, lengths_);
  const auto length = [&](const Split& split) { return length_of(split.path, lengths_); };
  std::iter_swap(std::ranges::min_element(splits, {}, length), splits.end() - 1);
  if (shortest_.between(flow.from, flow.to, by_link(lengths_), length(splits.back()) * (1 - tolerance_of::progress)) <
      infinity) {
    splits.push_back({shortest_.path(flow.to), 0});
  }
  for (std::size_t other = 0; other + 1 < splits.size(); ++other) move(flow, splits[other], splits.back());
  std::erase_if(splits, [](const Split& split) { return split.volume <= 0; });
}

// One Newton step on the volume to move. Far from a peak the curvature is no guide, so the step is capped.
void Relaxation::move(const Flow& flow, Split& from, Split& to) {
  for (const LinkId link : from.path) --direction_[link];
  for (const LinkId link : to.path) ++direction_[link];
  path_.clear();
  double slope = 0;
  double curvature = 0;
  for (const Split* split : {&from, &to}) {
    for (const LinkId link : split->path) {
      if (direction_[link] == 0) continue;
      const double share = peaks_.share(link, flow);
      slope += direction_[link] * costs_[link] * share;
      curvature += costs_[link] * share * std::max(0.0, 1 - share);
      path_.push_back(link);
    }
  }
  const double volume = slope < 0 ? std::min(from.volume, peaks_.temperature() * std::min(-slope / curvature, 1.0)) : 0;
  from.volume -= volume;
  to.volume += volume;
  for (const LinkId link : path_) {
    if (volume > 0) peaks_.shift(flow, link, direction_[link] * volume);
    direction_[link] = 0;
  }
}

}  // namespace survopt::spare
