#include "survopt/heuristics/spare/rebuilding.hpp"

#include "survopt/heuristics/spare/provision_matrix.hpp"
#include "survopt/models/graph/shortest_paths.hpp"
#include "survopt/models/tasks/spare/flows_by_failure.hpp"

namespace survopt::spare {
namespace {

class Rebuilder {
 public:
  Rebuilder(const Task& task, Backups start, Random& random)
      : task_(task),
        random_(random),
        costs_(link_costs(task.network())),
        mean_volume_(task.mean_volume()),
        hit_(flows_by_failure(task)),
        backups_(std::move(start)),
        former_(backups_.size()),
        matrix_(task),
        credit_(costs_.size()),
        lengths_(costs_.size()),
        noise_(costs_.size() + noise_offsets),
        shortest_(task.network()) {
    for (const FlowId flow : task.flows()) matrix_.add(task[flow], backups_[flow]);
    cost_ = matrix_.cost();
    for (double& factor : noise_) factor = random.uniform(0.3, 1.3);
  }

  const Backups& backups() const { return backups_; }
  double cost() const { return cost_; }

  /// Keeps the new backups unless they cost more than `allowance` more.
  void move(double allowance) {
    const LinkId link = random_link();
    const double before = matrix_.spare(link);
    if (before == 0) return;
    paid_ = matrix_.peaks();
    shrink(link, before - std::max(3 * mean_volume_ * std::pow(random_.uniform(), 3), task_.options().module_size));
    paid_[link] = matrix_.spare(link);
    // Capacity that is offered elsewhere draws the flows to a way that none of them would open alone.
    if (random_.chance(0.3)) paid_[random_link()] += before - paid_[link];
    take_rivals(1 + random_.below(6));
    if (!reroute(random_.chance(0.5) ? link : LinkId(), before, cost_ + allowance)) restore();
    for (const auto& [rank, flow] : taken_) former_[flow].clear();
    taken_.clear();
  }

 private:
  static constexpr std::size_t noise_offsets = 4096;

  LinkId random_link() { return LinkId(random_.below(costs_.size())); }
  template <class Item>
  Item any_of(const std::vector<Item>& items) {
    return items[random_.below(items.size())];
  }

  void take(FlowId flow) {
    if (backups_[flow].empty()) return;
    matrix_.remove(task_[flow], backups_[flow]);
    std::swap(former_[flow], backups_[flow]);
    // Large flows mostly go back first.
    taken_.emplace_back(-task_[flow].volume * random_.uniform(1, 6), flow);
  }

  /// Takes a flow that the failure puts on the link; false if there is none.
  bool take_from(LinkId link, FailureId failure) {
    const std::vector<FlowId>& flows = hit_[failure];
    const std::size_t first = flows.empty() ? 0 : random_.below(flows.size());
    for (std::size_t turn = 0; turn < flows.size(); ++turn) {
      const FlowId flow = flows[first + turn - (first + turn < flows.size() ? 0 : flows.size())];
      if (std::ranges::find(backups_[flow], link) == backups_[flow].end()) continue;
      take(flow);
      return true;
    }
    return false;
  }

  void shrink(LinkId link, double spare) {
    for (const FailureId failure : task_.failures().ids()) {
      while (matrix_.load(link, failure) >= spare && matrix_.load(link, failure) > 0 && take_from(link, failure)) {
      }
    }
  }

  /// Flows that fail together with those taken, or that set the capacity of a link.
  void take_rivals(std::size_t count) {
    const std::size_t wanted = taken_.size() + count;
    for (std::size_t turn = 0; turn < 3 * count && !taken_.empty() && taken_.size() < wanted; ++turn) {
      const FlowId flow = any_of(taken_).second;
      if (random_.chance(0.7)) {
        take(any_of(hit_[any_of(task_[flow].hit_by)]));
      } else {
        const LinkId link = random_.chance(0.5) ? any_of(former_[flow]) : random_link();
        take_from(link, matrix_.worst_failure(link));
      }
    }
  }

  /// Keeps `shrunk` below `ceiling` if it can. False as soon as the cost passes the limit.
  bool reroute(LinkId shrunk, double ceiling, double limit) {
    std::ranges::sort(taken_);
    const double discount = random_.uniform();
    // A small price for each link keeps paths from using up room that is free only now.
    const double thrift = 0.1 * std::pow(0.03, random_.uniform());
    double cost = matrix_.cost();
    // What the plan had bought before is partly free, since the other flows will probably need it again.
    for (const LinkId link : task_.network().links())
      credit_[link] = costs_[link] * std::max(0.0, task_.in_modules(paid_[link]) - matrix_.spare(link));
    for (const auto& [rank, id] : taken_) {
      const Flow& flow = task_[id];
      const std::vector<double>& prices = matrix_.prices(flow);
      const double* noise = &noise_[random_.below(noise_offsets)];
      const double per_cost = thrift * flow.volume;
      for (std::size_t link = 0; link < costs_.size(); ++link) {
        const double price = prices[link];
        const double credit = credit_[link];
        lengths_[link] = price - discount * std::min(price, credit) + per_cost * costs_[link] * noise[link];
      }
      if (shrunk.valid() && prices[shrunk] >= costs_[shrunk] * (ceiling - matrix_.spare(shrunk)))
        lengths_[shrunk] += limit;
      shortest_.between(flow.from, flow.to, by_link(lengths_));
      shortest_.path(flow.to, backups_[id]);
      for (const LinkId link : backups_[id]) {
        cost += prices[link];
        credit_[link] = std::max(0.0, credit_[link] - prices[link]);
      }
      matrix_.add(flow, backups_[id]);
      if (cost > limit) return false;
    }
    cost_ = matrix_.cost();
    return true;
  }

  void restore() {
    for (const auto& [rank, flow] : taken_) {
      matrix_.remove(task_[flow], backups_[flow]);
      std::swap(former_[flow], backups_[flow]);
    }
    for (const auto& [rank, flow] : taken_) matrix_.add(task_[flow], backups_[flow]);
  }

  const Task& task_;
  Random& random_;
  std::vector<double> costs_;
  double mean_volume_;
  std::vector<std::vector<FlowId>> hit_;
  /// A flow that is taken out has no backup here, and the one that it had in `former_`.
  Backups backups_;
  Backups former_;
  std::vector<std::pair<double, FlowId>> taken_;
  ProvisionMatrix matrix_;
  double cost_ = 0;
  std::vector<double> paid_;
  std::vector<double> credit_;
  std::vector<double> lengths_;
  std::vector<double> noise_;
  ShortestPaths shortest_;
};

}  // namespace

Routing rebuild(const Task& task, Backups start, std::size_t moves, double hottest, double enough, Random& random,
                const Deadline& deadline) {
  constexpr std::size_t moves_per_temperature = 16;
  Rebuilder rebuilder(task, std::move(start), random);
  Routing best{rebuilder.backups(), rebuilder.cost()};
  const double first = hottest * typical_size(link_costs(task.network()));
  const Stopwatch watch;
  const double seconds = deadline.remaining();
  for (std::size_t done = 0; done < moves && exceeds(best.cost, enough) && !deadline.passed();) {
    const double progress =
        std::max(static_cast<double>(done) / static_cast<double>(moves), 1.1 * watch.seconds() / seconds - 0.1);
    const double temperature = first * std::pow(0.07, progress);
    for (const std::size_t end = done + moves_per_temperature; done < end; ++done) {
      rebuilder.move(-temperature * std::log(1 - random.uniform()));
      if (!exceeds(best.cost, rebuilder.cost())) continue;
      best.backups = rebuilder.backups();
      best.cost = rebuilder.cost();
    }
  }
  return best;
}

}  // namespace survopt::spare
