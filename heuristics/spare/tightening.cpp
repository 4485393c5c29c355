#include "survopt/heuristics/spare/tightening.hpp"

#include <numeric>

#include "survopt/models/graph/lengths.hpp"
#include "survopt/models/graph/shortest_paths.hpp"
#include "survopt/models/tasks/spare/flows_by_failure.hpp"

namespace survopt::spare {
namespace {

class Tightening {
 public:
  Tightening(const Task& task, Backups start, Random& random, const Deadline& deadline)
      : task_(task),
        deadline_(deadline),
        random_(random),
        links_(task.network().links().size()),
        costs_(link_costs(task.network())),
        backups_(std::move(start)),
        load_(links_ * task.failures().size()),
        weight_(load_.size(), 1),
        spare_(links_),
        hit_(flows_by_failure(task)),
        shortest_(task.network()) {
    step_ = round_up(0.3 * task.mean_volume(), task.spare_step());
    for (const FlowId flow : task.flows()) place(flow, 1);
  }

  Routing run(std::size_t patience, double enough) {
    Routing best{backups_};
    fit_spare();
    for (std::size_t last_success = 0; reroutings_ < last_success + patience && !deadline_.passed(); ++reroutings_) {
      const std::vector<std::size_t> overloaded = overloads();
      if (overloaded.empty()) {
        best = {backups_, fit_spare()};
        last_success = reroutings_;
        budget_ = best.cost - std::max(task_.cost_step(), 10 * tolerance_of::optimality * best.cost) / 2;
        if (!exceeds(best.cost, enough) || !meet_budget()) break;
        continue;
      }
      bool improved = false;
      for (const std::size_t entry : overloaded) improved |= relieve(entry);
      if (improved || trade_capacity(overloaded)) continue;
      for (const std::size_t entry : overloaded) weight_[entry] += increment_;
      increment_ *= 1.002;  // so that old overloads are forgotten
      if (increment_ > 2) fade_weights();
    }
    return best;
  }

 private:
  void place(FlowId flow, double sign) {
    for (const FailureId failure : task_[flow].hit_by) {
      for (const LinkId link : backups_[flow]) {
        double& load = load_[failure * links_ + link];
        load = sign > 0 ? load + task_[flow].volume : without(load, task_[flow].volume);
      }
    }
  }

  /// Gives each link what it needs, as far as that fits; returns the cost.
  double fit_spare() {
    for (const LinkId link : task_.network().links()) {
      double peak = 0;
      for (std::size_t entry = link; entry < load_.size(); entry += links_) peak = std::max(peak, load_[entry]);
      spare_[link] = std::min(task_.in_modules(peak), task_.room(link));
    }
    return cost();
  }

  double cost() const { return std::inner_product(costs_.begin(), costs_.end(), spare_.begin(), 0.0); }

  std::vector<std::size_t> overloads() {
    std::vector<std::size_t> entries;
    for (std::size_t row = 0; row < load_.size(); row += links_) {
      for (std::size_t link = 0; link < links_; ++link) {
        if (exceeds(load_[row + link], spare_[link])) entries.push_back(row + link);
      }
    }
    random_.shuffle(entries);
    return entries;
  }

  /// The weighted overload of a link with this much spare capacity.
  double overload(std::size_t link, double spare) const {
    double total = 0;
    for (std::size_t entry = link; entry < load_.size(); entry += links_)
      total += weight_[entry] * std::max(0.0, load_[entry] - spare);
    return total;
  }

  /// Reroutes the flows behind an overloaded entry until it fits; whether the weighted overload fell.
  bool relieve(std::size_t entry) {
    const LinkId link(entry % links_);
    std::vector<FlowId>& flows = hit_[entry / links_];
    random_.shuffle(flows);
    if (deadline_.passed()) return false;
    bool improved = false;
    for (const FlowId flow : flows) {
      if (!exceeds(load_[entry], spare_[link])) break;
      if (std::ranges::count(backups_[flow], link) > 0) improved |= reroute(flow);
    }
    // Flows that fit are stirred too, which opens room for those that do not.
    for (int stirred = 0; stirred < 2; ++stirred) reroute(FlowId(random_.below(backups_.size())));
    return improved;
  }

  bool reroute(FlowId id) {
    ++reroutings_;
    const Flow& flow = task_[id];
    place(id, -1);
    const double volume = flow.volume;
    const double noise = 0.001 * volume;
    lengths_.assign(links_, noise);
    for (const FailureId failure : flow.hit_by) {
      const double* load = &load_[failure * links_];
      const double* weight = &weight_[failure * links_];
      for (std::size_t link = 0; link < links_; ++link) {
        lengths_[link] += weight[link] * std::min(volume, std::max(0.0, load[link] + volume - spare_[link]));
      }
    }
    task_.forbid_tabu_links(flow, lengths_);
    const double before = length_of(backups_[id], lengths_);
    const double after = shortest_.between(
        flow.from, flow.to, [&](const Step& step) { return lengths_[step.link] + noise * random_.uniform(); },
        before + 50 * noise);
    if (after < infinity) shortest_.path(flow.to, backups_[id]);
    place(id, 1);
    return after < before - 0.1 * volume;
  }

  /// Takes capacity where the weighted overload grows least for the money, until the budget holds.
  bool meet_budget(LinkId spared_link = {}) {
    while (cost() > budget_) {
      const double excess = cost() - budget_;
      std::size_t cheapest = links_;
      double least = infinity;
      for (std::size_t link = 0; link < links_; ++link) {
        if (link == spared_link || spare_[link] <= 0 || costs_[link] == 0) continue;
        const double less = std::max(0.0, spare_[link] - step_);
        const double saved = std::min(excess, costs_[link] * (spare_[link] - less));
        const double loss = (overload(link, less) - overload(link, spare_[link])) / saved * random_.uniform(1, 1.01);
        if (loss < least) std::tie(least, cheapest) = std::pair(loss, link);
      }
      if (cheapest == links_) return false;
      spare_[cheapest] = std::max(0.0, spare_[cheapest] - step_);
    }
    return true;
  }

  /// Gives an overloaded link a step more at the others' expense, if that lowers the weighted overload.
  bool trade_capacity(const std::vector<std::size_t>& overloaded) {
    const std::size_t link =
        *std::ranges::max_element(overloaded, {}, [&](std::size_t entry) { return weight_[entry]; }) % links_;
    if (exceeds(spare_[link] + step_, task_.room(LinkId(link)))) return false;
    const std::vector<double> before = spare_;
    spare_[link] += step_;
    double change = meet_budget(LinkId(link)) ? 0 : infinity;
    for (std::size_t other = 0; other < links_; ++other) {
      if (spare_[other] != before[other]) change += overload(other, spare_[other]) - overload(other, before[other]);
    }
    reroutings_ += 4;
    if (change < -tolerance_of::rounding * step_) return true;
    spare_ = before;
    return false;
  }

  void fade_weights() {
    for (double& weight : weight_) weight = std::max(1.0, weight / increment_);
    increment_ = 1;
  }

  const Task& task_;
  Deadline deadline_;
  Random& random_;
  std::size_t links_;
  std::vector<double> costs_;
  Backups backups_;
  // By failure, then link.
  std::vector<double> load_;
  std::vector<double> weight_;
  /// The capacities that the loads are to fit, and the most that they may cost.
  std::vector<double> spare_;
  double budget_ = infinity;
  double step_ = 0;
  double increment_ = 1;
  std::size_t reroutings_ = 0;
  std::vector<std::vector<FlowId>> hit_;
  ShortestPaths shortest_;
  std::vector<double> lengths_;
};

}  // namespace

Routing tighten(const Task& task, Backups start, std::size_t patience, double enough, Random& random,
                const Deadline& deadline) {
  return Tightening(task, std::move(start), random, deadline).run(patience, enough);
}

}  // namespace survopt::spare
