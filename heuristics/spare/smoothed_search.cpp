#include "survopt/heuristics/spare/smoothed_search.hpp"

#include "survopt/heuristics/spare/soft_peaks.hpp"
#include "survopt/models/graph/lengths.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::spare {
namespace {

class SmoothedSearch {
 public:
  SmoothedSearch(const Task& task, Backups start, double temperature)
      : task_(task),
        backups_(std::move(start)),
        peaks_(task, temperature),
        costs_(link_costs(task.network())),
        surcharge_(costs_.size()),
        mean_cost_(typical_size(costs_)),
        shortest_(task.network()) {
    for (const FlowId flow : task.flows()) place(flow, 1);
  }

  const Backups& backups() const { return backups_; }

  void pass(double temperature, const Schedule& schedule, Random& random, const Deadline& deadline) {
    peaks_.update(temperature, schedule.rate, schedule.fade);
    for (const FlowId id : shuffled_flows(task_, random)) {
      if (id % 64 == 0 && deadline.passed()) return;
      const Flow& flow = task_[id];
      place(id, -1);
      peaks_.rises(flow, lengths_);
      for (std::size_t link = 0; link < costs_.size(); ++link) lengths_[link] *= costs_[link] + surcharge_[link];
      task_.forbid_tabu_links(flow, lengths_);
      const double limit = length_of(backups_[id], lengths_) * (1 - tolerance_of::rounding);
      if (shortest_.between(flow.from, flow.to, by_link(lengths_), limit) < infinity)
        shortest_.path(flow.to, backups_[id]);
      place(id, 1);
    }
  }

  /// The true cost, with a penalty for each unit that does not fit. Links that overflow get dearer for the next pass.
  double assess() {
    double cost = 0;
    for (const LinkId link : task_.network().links()) {
      const double spare = task_.in_modules(peaks_.peak(link));
      const bool overflows = exceeds(spare, task_.room(link));
      cost += costs_[link] * spare + (overflows ? 1e6 * mean_cost_ * (spare - task_.room(link)) : 0);
      surcharge_[link] =
          overflows ? std::min(1.1 * surcharge_[link] + 0.1 * mean_cost_, 1e6 * mean_cost_) : 0.97 * surcharge_[link];
    }
    return cost;
  }

 private:
  void place(FlowId flow, double sign) {
    for (const LinkId link : backups_[flow]) peaks_.shift(task_[flow], link, sign * task_[flow].volume);
  }

  const Task& task_;
  Backups backups_;
  SoftPeaks peaks_;
  std::vector<double> costs_;
  std::vector<double> surcharge_;
  double mean_cost_;
  ShortestPaths shortest_;
  std::vector<double> lengths_;
};

}  // namespace

Schedule Schedule::draw(const Task& task, int passes, Random& random) {
  const auto between = [&](double low, double high) { return low * std::pow(high / low, random.uniform()); };
  // Most of the traffic is in flows of about this volume. They only move while the temperature is near it.
  double typical = 0;
  for (const FlowId flow : task.flows()) typical += task[flow].volume * task[flow].volume;
  const double mean = task.mean_volume();
  typical /= mean * static_cast<double>(task.flows().size());
  return {passes, between(2 * mean, 6 * typical), between(0.08 * mean, 0.3 * mean), between(0.1, 0.5),
          between(0.01, 0.05)};
}

Routing search_smoothed(const Task& task, Backups start, const Schedule& schedule, double enough, Random& random,
                        const Deadline& deadline) {
  const int passes = schedule.passes;
  const double hottest = schedule.hottest;
  SmoothedSearch search(task, std::move(start), hottest);
  Routing best{search.backups(), search.assess()};
  const Stopwatch watch;
  const double seconds = deadline.remaining();
  for (int pass = 0; pass < passes && exceeds(best.cost, enough) && !deadline.passed(); ++pass) {
    const double progress = std::max(static_cast<double>(pass) / passes, 1.1 * watch.seconds() / seconds - 0.1);
    search.pass(hottest * std::pow(schedule.coldest / hottest, progress), schedule, random, deadline);
    if (const double cost = search.assess(); cost <= best.cost) best = {search.backups(), cost};
  }
  // The descent is slow to set up. With no time left, all that it adds is its own price for an overflow.
  if (deadline.passed() && !task.has_capacities()) return best;
  return descend(task, std::move(best.backups), deadline);
}

}  // namespace survopt::spare
