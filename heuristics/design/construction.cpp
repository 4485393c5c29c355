#include "survopt/heuristics/design/construction.hpp"

#include "survopt/models/graph/disjoint_paths.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::design {
namespace {

class Construction {
 public:
  Construction(Draft& draft, Random& random, const Deadline& deadline)
      : draft_(draft),
        task_(draft.task()),
        random_(random),
        deadline_(deadline),
        balancer_(task_),
        paths_(task_.network()),
        disjoint_(task_.network()) {}

  bool run() {
    if (!lay_foundation()) return false;
    // A lightpath that is moved for one scenario may be missed in another, so all are looked at again.
    constexpr int most_passes = 8;
    for (int pass = 0; pass < most_passes; ++pass) {
      has_moved_ = false;
      for (const ScenarioId scenario : task_.scenarios()) {
        if (!make_fit(scenario)) return false;
      }
      if (!has_moved_) return true;
    }
    return false;
  }

 private:
  /// The lightpaths that the task asks for; then, in an empty draft, those between neighbours and perhaps those that
  /// one load fills. Without fibres, a star stands in for the neighbours.
  bool lay_foundation() {
    const bool is_empty = draft_.routes().empty();
    const auto raise_to = [&](PairId pair, double count) {
      while (draft_.working(nominal)[pair] < count) {
        deadline_.check("building a first plan");
        if (!draft_.has_room(pair) || !add_lightpath(pair, nominal)) return false;
      }
      return true;
    };
    for (const PairId pair : task_.pairs()) {
      if (!raise_to(pair, task_.fewest(pair))) return false;
    }
    if (!is_empty || task_.traffic(nominal).empty()) return true;
    const RouterId hub(random_.below(task_.routers().size()));
    for (const RouterId router : task_.routers()) {
      if (task_.options().topology_only && router != hub) continue;
      for (const RouterId neighbour : task_.neighbours(router)) raise_to(task_.pair(router, neighbour), 1);
    }
    // Where parallel lightpaths are allowed, short ones serve better: a failure takes fewer of them.
    if (task_.options().max_parallel > 1 && !task_.options().topology_only) return true;
    for (const Load& load : task_.traffic(nominal)) raise_to(task_.pair(load.from, load.to), std::floor(load.amount));
    return true;
  }

  bool make_fit(ScenarioId scenario) {
    constexpr int usual_sweeps = 12;
    constexpr int last_sweeps = 400;
    const auto balance = [&](int sweeps) {
      return balancer_.balance(scenario, draft_.working(scenario), draft_.routing(scenario), sweeps, deadline_);
    };
    while (balance(usual_sweeps) != Fit::fits) {
      if (relieve(scenario)) continue;
      if (balance(last_sweeps) == Fit::fits) break;
      if (!relieve(scenario)) return false;
    }
    return true;
  }

  /// Link costs, with the links that are down or full taken out.
  std::vector<double> open_links(ScenarioId scenario) const {
    std::vector<double> lengths = task_.link_lengths();
    for (const LinkId link : task_.network().links()) {
      if (draft_.free_wavelengths(link) < 1) lengths[link] = infinity;
    }
    for (const LinkId link : task_.cut_in(scenario)) lengths[link] = infinity;
    return lengths;
  }

  std::optional<Path> cheapest_path(PairId pair, const std::vector<double>& lengths) {
    const NodeId target = task_.node(task_.ends(pair).second);
    if (paths_.between(task_.node(task_.ends(pair).first), target, by_link(lengths)) == infinity) return std::nullopt;
    return paths_.path(target);
  }

  bool add_lightpath(PairId pair, ScenarioId scenario) {
    std::vector<Path> paths;
    if (!task_.options().topology_only) {
      std::optional<Path> path = cheapest_path(pair, open_links(scenario));
      if (!path) return false;
      paths.push_back(std::move(*path));
    }
    draft_.add(draft_.keep(task_.make_route(pair, std::move(paths))));
    return true;
  }

  /// Makes a lightpath of the pair that the scenario cuts survive it: by a second path if it can, else by new ones.
  bool rescue_lightpath(PairId pair, ScenarioId scenario) {
    const auto is_lost = [&](const Route* route) { return route->pair == pair && !route->survives(scenario); };
    const Route* lost = *std::ranges::find_if(draft_.routes(), is_lost);
    draft_.remove(lost);
    const std::vector<double> open = open_links(scenario);
    std::vector<double> apart = open;
    const Path& kept = lost->paths[random_.below(lost->paths.size())];
    for (const LinkId link : kept) apart[link] = infinity;

    Route route = *lost;
    if (std::optional<Path> second = cheapest_path(pair, apart)) {
      route = task_.make_route(pair, {kept, std::move(*second)});
    } else if (std::optional<Path> alone = cheapest_path(pair, open)) {
      const auto [from, to] = task_.ends(pair);
      route = task_.make_route(pair, disjoint_.find(task_.node(from), task_.node(to), 2, open_links(nominal)));
      if (route.paths.empty() || !route.survives(scenario)) route = task_.make_route(pair, {std::move(*alone)});
    }
    has_moved_ |= !std::ranges::includes(lost->lost_in, route.lost_in);
    draft_.add(draft_.keep(std::move(route)));
    return draft_.routes().back()->survives(scenario);
  }

  /// For each pair, the traffic that passes both its routers and could fill a lightpath between them.
  std::vector<double> passing_traffic(ScenarioId scenario) {
    const Routing& routing = draft_.routing(scenario);
    std::vector<double> passing(task_.pairs().size());
    std::vector<RouterId> visited;
    for (const Routing::Strand& strand : routing.strands) {
      visited.assign(1, task_.traffic(scenario)[strand.load].to);
      for (const PairId hop : routing.path(strand)) {
        const auto [first, second] = task_.ends(hop);
        const RouterId next = first == visited.back() ? second : first;
        for (const RouterId earlier : visited) passing[task_.pair(earlier, next)] += strand.amount;
        visited.push_back(next);
      }
    }
    return passing;
  }

  /// The pairs where one more working lightpath would help, those first that take off most pressure for their cost.
  std::vector<PairId> rank_pairs(ScenarioId scenario, const Metric& relief) {
    const std::vector<double> passing = passing_traffic(scenario);
    const std::vector<double> open = open_links(scenario);
    std::vector<std::pair<double, PairId>> ranked;
    for (const PairId pair : task_.pairs()) {
      const auto [first, second] = task_.ends(pair);
      if (first == RouterId(0)) paths_.from(task_.node(second), by_link(open));
      if (relief.length[pair] <= 0 || draft_.working(scenario)[pair] >= task_.most(pair)) continue;
      const double cost = task_.options().topology_only ? 1 : paths_.distance(task_.node(first));
      const double use = 0.2 + std::min(passing[pair], 1.0);
      ranked.emplace_back(cost / (relief.length[pair] * use * random_.uniform(1, 1.1)), pair);
    }
    std::ranges::sort(ranked);
    std::vector<PairId> pairs;
    pairs.reserve(ranked.size());
    for (const auto& [price, pair] : ranked) pairs.push_back(pair);
    return pairs;
  }

  /// Adds capacity for a part of the overload; the rest waits until the traffic has been balanced anew.
  bool relieve(ScenarioId scenario) {
    const Metric relief = balancer_.metric(balancer_.pressure());
    std::vector<double> pressure = balancer_.pressure();
    double budget = 0;
    for (const PairId pair : balancer_.lit()) {
      budget += std::max(0.0, draft_.routing(scenario).carried[pair] - draft_.working(scenario)[pair]) / 4;
    }
    bool helped = false;
    for (const PairId pair : rank_pairs(scenario, relief)) {
      const std::vector<PairId> bypassed = balancer_.detour(pair, balancer_.pressure());
      while (draft_.working(scenario)[pair] < task_.most(pair)) {
        deadline_.check("building a first plan");
        double left = 0;
        for (const PairId hop : bypassed) left += pressure[hop];
        if (helped && left < 0.75 * relief.length[pair]) break;
        const bool can_rescue = draft_.working(scenario)[pair] < draft_.working(nominal)[pair];
        if (!(draft_.has_room(pair) && add_lightpath(pair, scenario)) &&
            !(can_rescue && rescue_lightpath(pair, scenario))) {
          break;
        }
        helped = true;
        for (const PairId hop : bypassed) {
          budget -= pressure[hop] > 0 ? 1 : 0;
          pressure[hop] = std::max(0.0, pressure[hop] - 1);
        }
        if (budget <= 0 || bypassed.empty()) return true;
      }
    }
    return helped;
  }

  Draft& draft_;
  const Task& task_;
  Random& random_;
  const Deadline& deadline_;
  Balancer balancer_;
  ShortestPaths paths_;
  DisjointPaths disjoint_;
  bool has_moved_ = false;
};

}  // namespace

bool complete(Draft& draft, Random& random, const Deadline& deadline) {
  return Construction(draft, random, deadline).run();
}

}  // namespace survopt::design
