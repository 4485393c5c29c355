#include "survopt/heuristics/spare/successive.hpp"

#include <functional>
#include <mutex>
#include <set>

#include "survopt/heuristics/spare/provision_matrix.hpp"
#include "survopt/models/base/parallel.hpp"
#include "survopt/models/graph/lengths.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::spare {
namespace {

/// A hop over a link without room counts as this many, so that it is taken only when nothing else is left.
constexpr double full_link_hops = 1e6;

/// Backups with the matrix that they make.
class Router {
 public:
  explicit Router(const Task& task)
      : task_(task), matrix_(task), paths_(task.network()), backups_(task.flows().size()) {}

  ProvisionMatrix& matrix() { return matrix_; }
  const Backups& backups() const { return backups_; }

  void assign(FlowId flow, Path backup) {
    matrix_.remove(task_[flow], backups_[flow]);
    backups_[flow] = std::move(backup);
    matrix_.add(task_[flow], backups_[flow]);
  }

  /// The shortest backup under these lengths if it beats `current`, which may be empty.
  std::optional<Path> better(FlowId flow, const Path& current, const std::vector<double>& lengths) {
    const double limit = current.empty() ? infinity : length_of(current, lengths) * (1 - tolerance_of::cancellation);
    if (paths_.between(task_[flow].from, task_[flow].to, by_link(lengths), limit) == infinity) return std::nullopt;
    return paths_.path(task_[flow].to);
  }

  /// The step of SSR, with `current` as the backup to beat. It leaves the matrix as it was.
  std::optional<Path> cheaper(FlowId flow, const Path& current) {
    matrix_.remove(task_[flow], backups_[flow]);
    std::optional<Path> found = better(flow, current, matrix_.prices(task_[flow]));
    matrix_.add(task_[flow], backups_[flow]);
    return found;
  }

  /// One pass of SSR; whether any backup changed.
  bool improve(const std::vector<FlowId>& order, const Deadline& deadline) {
    bool changed = false;
    for (const FlowId flow : order) {
      if (deadline.passed()) return false;
      std::optional<Path> found = cheaper(flow, backups_[flow]);
      changed |= found.has_value();
      if (found) assign(flow, std::move(*found));
    }
    return changed;
  }

  Routing finish() {
    for (const FlowId flow : task_.flows()) {
      if (backups_[flow].empty()) assign(flow, task_.route(flow).backup);
    }
    return {backups_, matrix_.cost()};
  }

 private:
  const Task& task_;
  ProvisionMatrix matrix_;
  ShortestPaths paths_;
  Backups backups_;
};

/// SSR as a protocol: `actual` holds what is reserved, `known` what was last advertised.
class Protocol {
 public:
  Protocol(const Task& task, const SuccessiveOptions& options)
      : task_(task), options_(options), actual_(task), known_(task) {}

  Routing run(const std::vector<FlowId>& order, const Deadline& deadline) {
    // On stale news, sources can chase each other for ever.
    constexpr int most_passes = 20;
    Routing best;
    std::size_t routed = 0;
    for (int pass = 0; pass < (options_.one_pass ? 1 : most_passes); ++pass) {
      const bool stale = !pending_.empty();
      bool changed = false;
      for (const FlowId flow : order) {
        if (deadline.passed()) break;
        changed |= reroute(flow);
        if (++routed % options_.sync_period == 0) advertise();
      }
      if (Routing now = actual_.finish(); now.cost < best.cost) best = std::move(now);
      if ((!changed && !stale) || deadline.passed()) break;
      if (!changed) advertise();
    }
    advertise();
    best.advertised = advertised_;
    return best;
  }

 private:
  bool reroute(FlowId flow) {
    // A node holds its own part of the matrix, so it sees its own changes before they are advertised.
    std::vector<std::pair<FlowId, Path>> advertised;
    for (const FlowId other : pending_) {
      if (options_.sync != Sync::node || task_[other].from != task_[flow].from) continue;
      advertised.emplace_back(other, known_.backups()[other]);
      known_.assign(other, actual_.backups()[other]);
    }
    std::optional<Path> found = known_.cheaper(flow, actual_.backups()[flow]);
    for (auto& [other, backup] : advertised) known_.assign(other, std::move(backup));
    if (!found) return false;
    actual_.assign(flow, std::move(*found));
    pending_.insert(flow);
    return true;
  }

  /// Only links or nodes with news speak.
  void advertise() {
    std::set<LinkId> links;
    std::set<NodeId> nodes;
    for (const FlowId flow : pending_) {
      for (const Router* router : {&known_, &actual_})
        links.insert(router->backups()[flow].begin(), router->backups()[flow].end());
      nodes.insert(task_[flow].from);
      known_.assign(flow, actual_.backups()[flow]);
    }
    pending_.clear();
    const std::size_t rows = options_.sync == Sync::link ? links.size() : nodes.size() * task_.network().links().size();
    advertised_ += static_cast<double>(rows * task_.failures().size());
  }

  const Task& task_;
  const SuccessiveOptions& options_;
  Router actual_;
  Router known_;
  std::set<FlowId> pending_;
  double advertised_ = 0;
};

/// Ties go to the earlier order, so that threads do not change the result.
Routing best_of_orders(const Task& task, const SuccessiveOptions& options, const Deadline& deadline,
                       const std::function<Routing(const std::vector<FlowId>&)>& route) {
  std::mutex mutex;
  Routing best;
  std::size_t best_order = 0;
  parallel_for(options.orders, options.threads, [&](std::size_t order, std::size_t) {
    if (order > 0 && deadline.passed()) return;
    Random random(options.seed, order);
    Routing routing = route(shuffled_flows(task, random));
    const std::scoped_lock lock(mutex);
    if (std::pair(routing.cost, order) >= std::pair(best.cost, best_order)) return;
    best = std::move(routing);
    best_order = order;
  });
  return best;
}

}  // namespace

Routing route_successively(const Task& task, const SuccessiveOptions& options, const Deadline& deadline) {
  return best_of_orders(task, options, deadline, [&](const std::vector<FlowId>& order) {
    if (options.sync != Sync::instant) return Protocol(task, options).run(order, deadline);
    Router router(task);
    while (router.improve(order, deadline) && !options.one_pass) {
    }
    return router.finish();
  });
}

Routing route_on_link_totals(const Task& task, const SuccessiveOptions& options, const Deadline& deadline) {
  const Network& network = task.network();
  const double unit = typical_size(link_costs(network));
  return best_of_orders(task, options, deadline, [&](const std::vector<FlowId>& order) {
    Router router(task);
    std::vector<double> lengths(network.links().size());
    for (const FlowId flow : order) {
      if (deadline.passed()) break;
      const double volume = task[flow].volume;
      double busiest = 0;
      for (const LinkId link : task.route(flow).working) busiest = std::max(busiest, task.working_load(link));
      for (const LinkId link : network.links()) {
        const double spare = router.matrix().spare(link);
        const double extra = std::clamp(busiest + volume - spare, 0.0, volume);
        lengths[link] = exceeds(spare + extra, task.room(link))
                            ? full_link_hops * (unit + network[link].cost) * volume
                            : network[link].cost * extra + tolerance_of::rounding * unit * volume;
      }
      task.forbid_tabu_links(task[flow], lengths);
      router.assign(flow, router.better(flow, {}, lengths).value_or(Path()));
    }
    return router.finish();
  });
}

Backups route_fewest_hops(const Task& task, bool shared, const Deadline& deadline) {
  if (!task.has_capacities()) return task.fewest_hop_backups();
  Router router(task);
  std::vector<double> dedicated(task.network().links().size());
  for (const FlowId flow : task.flows()) {
    if (deadline.passed()) break;
    std::vector<double> lengths = router.matrix().spare_with(task[flow]);
    for (const LinkId link : task.network().links()) {
      const double needed = shared ? lengths[link] : dedicated[link] + task[flow].volume;
      lengths[link] = exceeds(needed, task.room(link)) ? full_link_hops : 1;
    }
    task.forbid_tabu_links(task[flow], lengths);
    router.assign(flow, router.better(flow, {}, lengths).value_or(Path()));
    for (const LinkId link : router.backups()[flow]) dedicated[link] += task[flow].volume;
  }
  return router.finish().backups;
}

Routing descend(const Task& task, Backups backups, const Deadline& deadline) {
  Router router(task);
  std::vector<FlowId> order;
  for (const FlowId flow : task.flows()) {
    router.assign(flow, std::move(backups[flow]));
    order.push_back(flow);
  }
  while (router.improve(order, deadline)) {
  }
  return router.finish();
}

std::vector<FlowId> shuffled_flows(const Task& task, Random& random) {
  std::vector<FlowId> order;
  for (const FlowId flow : task.flows()) order.push_back(flow);
  random.shuffle(order);
  return order;
}

}  // namespace survopt::spare
