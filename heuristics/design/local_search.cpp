#include "survopt/heuristics/design/local_search.hpp"

#include "survopt/heuristics/design/route_menu.hpp"
#include "survopt/models/base/errors.hpp"

namespace survopt::design {
namespace {

/// What a lightpath between neighbours costs on average: the unit of temperature.
double typical_cost(const Task& task) {
  std::vector<double> distances;
  for (const RouterId router : task.routers()) {
    for (const RouterId neighbour : task.neighbours(router))
      distances.push_back(task.distance(task.pair(router, neighbour)));
  }
  return typical_size(distances);
}

/// In units of the typical cost. A short run stays cooler, since it has no time to undo what heat does.
double temperature(double progress, double moves_per_lightpath) {
  constexpr double hottest = 0.75;
  constexpr double cooling = 0.33;
  return std::min(hottest, 0.03 * std::sqrt(moves_per_lightpath) + 0.05) * std::pow(cooling, progress);
}

template <class Items>
void move_to_front(Items& items, typename Items::iterator item) {
  std::rotate(items.begin(), item, item + 1);
}

}  // namespace

LocalSearch::LocalSearch(Draft& draft, Random random)
    : draft_(draft),
      task_(draft.task()),
      random_(random),
      balancer_(task_),
      menus_(task_.pairs().size()),
      best_(draft.routes()),
      best_cost_(draft.cost()) {
  for (const ScenarioId scenario : task_.scenarios()) scenarios_.push_back(scenario);
}

void LocalSearch::run(const Budget& budget, const Deadline& deadline, const std::function<void(const Plan&)>& report) {
  const double unit = typical_cost(task_);
  const double seconds = deadline.remaining();
  const auto lightpaths = static_cast<double>(draft_.routes().size());
  const Stopwatch watch;
  double next_report = 1;
  try {
    drop_idle(deadline);
    const double began = watch.seconds();
    constexpr std::size_t batch = 64;
    for (std::size_t count = 0; count < budget.moves && exceeds(best_cost_, budget.enough); count += batch) {
      deadline.check("the local search");
      // The clock takes over only when it is well ahead, so that a run with time to spare repeats exactly.
      const auto made = static_cast<double>(count);
      const double late = (watch.seconds() - began) / (seconds - began) - 0.05;
      const double progress = std::max(made / static_cast<double>(budget.moves), late);
      const double expected = late > 0 ? made / progress : static_cast<double>(budget.moves);
      const double heat = unit * temperature(progress, expected / lightpaths);
      for (std::size_t move = 0; move < batch; ++move) anneal_once(heat, deadline);
      if (const double now = watch.seconds(); now > next_report) {
        report(task_.make_plan(best_));
        next_report = now + std::max(1.0, 10 * (watch.seconds() - now));
      }
    }
  } catch (const OutOfTime&) {  // NOLINT(bugprone-empty-catch): the best plan so far is the answer
  }
  report(task_.make_plan(best_));
}

void LocalSearch::anneal_once(double temperature, const Deadline& deadline) {
  if (draft_.routes().empty() || !propose()) return;
  double rise = 0;
  for (const Route* route : move_.added) rise += route->cost;
  for (const Route* route : move_.removed) rise -= route->cost;
  if (rise <= 0 || random_.chance(std::exp(-rise / temperature))) try_move(deadline);
}

/// Tries to do without each lightpath, first those whose unused capacity costs most.
void LocalSearch::drop_idle(const Deadline& deadline) {
  std::vector<const Route*> routes = draft_.routes();
  const std::vector<double>& carried = draft_.routing(nominal).carried;
  std::ranges::stable_sort(routes, {}, [&](const Route* route) {
    return route->cost * (carried[route->pair] - draft_.working(nominal)[route->pair]);
  });
  for (const Route* route : routes) {
    move_ = {.removed = {route}};
    try_move(deadline);
  }
}

const std::vector<const Route*>& LocalSearch::menu(PairId pair) {
  constexpr std::size_t breadth = 8;
  if (menus_[pair].empty()) {
    for (Route& route : route_menu(task_, pair, breadth).routes) menus_[pair].push_back(draft_.keep(std::move(route)));
  }
  return menus_[pair];
}

/// The end of a short random walk.
RouterId LocalSearch::near(RouterId router) {
  do {
    const std::vector<RouterId>& neighbours = task_.neighbours(router);
    if (!neighbours.empty()) router = neighbours[random_.below(neighbours.size())];
  } while (random_.chance(0.35));
  return router;
}

bool LocalSearch::propose_lightpath(RouterId one, RouterId other) {
  if (one == other) return false;
  const std::vector<const Route*>& routes = menu(task_.pair(one, other));
  if (routes.empty()) return false;
  move_.added.push_back(routes[random_.chance(0.5) ? 0 : random_.below(routes.size())]);
  return true;
}

bool LocalSearch::propose() {
  const Route* route = draft_.routes()[random_.below(draft_.routes().size())];
  auto [one, other] = task_.ends(route->pair);
  if (random_.chance(0.5)) std::swap(one, other);
  move_.removed.assign(1, route);
  move_.added.clear();
  switch (random_.below(12)) {
    case 0:
      return true;
    case 1:
      return propose_lightpath(one, other) && move_.added[0] != route;
    case 2:
    case 3:
      return propose_lightpath(one, near(other));
    case 4: {
      const RouterId start = random_.chance(0.5) ? near(one) : RouterId(random_.below(task_.routers().size()));
      return propose_lightpath(start, near(start));
    }
    case 5: {
      const RouterId middle = near(one);
      return propose_lightpath(one, middle) && propose_lightpath(middle, other);
    }
    default:
      return propose_for_two(route);
  }
}

/// Takes out a second lightpath nearby, and connects the four ends in another way.
bool LocalSearch::propose_for_two(const Route* route) {
  auto [far, close] = task_.ends(route->pair);
  if (random_.chance(0.5)) std::swap(far, close);
  const RouterId meeting = random_.chance(0.5) ? close : near(close);
  const std::vector<const Route*>& routes = draft_.routes();
  for (std::size_t tries = 0; tries < routes.size(); ++tries) {
    const Route* partner = routes[random_.below(routes.size())];
    const auto [first, second] = task_.ends(partner->pair);
    if (partner == route || (first != meeting && second != meeting)) continue;
    const RouterId beyond = first == meeting ? second : first;
    move_.removed.push_back(partner);
    if (meeting != close) {
      return random_.chance(0.5) ? propose_lightpath(far, meeting) && propose_lightpath(close, beyond)
                                 : propose_lightpath(far, beyond) && propose_lightpath(close, meeting);
    }
    if (random_.chance(0.25)) return propose_lightpath(far, beyond);
    const RouterId middle = near(close);
    return random_.chance(0.5) ? propose_lightpath(far, middle) && propose_lightpath(middle, beyond)
                               : propose_lightpath(far, beyond) && propose_lightpath(close, middle);
  }
  return false;
}

void LocalSearch::try_move(const Deadline& deadline) {
  if (!keeps_counts() || is_obstructed()) return;
  apply(move_.removed, move_.added);
  bool fits = true;
  for (const Route* route : move_.added) {
    for (const Path& path : route->paths) {
      fits &= std::ranges::none_of(path, [&](LinkId link) { return draft_.free_wavelengths(link) < 0; });
    }
  }
  try {
    fits = fits && traffic_fits(deadline);
  } catch (const OutOfTime&) {
    apply(move_.added, move_.removed);
    throw;
  }
  if (!fits) return apply(move_.added, move_.removed);
  for (Obstacle& obstacle : obstacles_) obstacle.slack += change(obstacle);
  if (exceeds(best_cost_, draft_.cost())) {
    best_ = draft_.routes();
    best_cost_ = draft_.cost();
  }
}

void LocalSearch::apply(const std::vector<const Route*>& removed, const std::vector<const Route*>& added) {
  for (const Route* route : removed) draft_.remove(route);
  for (const Route* route : added) draft_.add(route);
}

bool LocalSearch::keeps_counts() const {
  const auto is_in_range = [&](const Route* route) {
    const auto among = [&](const auto& routes) { return std::ranges::count(routes, route->pair, &Route::pair); };
    const double count = draft_.working(nominal)[route->pair] + among(move_.added) - among(move_.removed);
    return count >= task_.fewest(route->pair) && count <= task_.most(route->pair);
  };
  return std::ranges::all_of(move_.added, is_in_range) && std::ranges::all_of(move_.removed, is_in_range);
}

double LocalSearch::change(const Obstacle& obstacle) const {
  double total = 0;
  for (const Route* route : move_.added) total += route->survives(obstacle.scenario) ? obstacle.length[route->pair] : 0;
  for (const Route* route : move_.removed) {
    total -= route->survives(obstacle.scenario) ? obstacle.length[route->pair] : 0;
  }
  return total;
}

bool LocalSearch::is_obstructed() {
  const auto found = std::ranges::find_if(obstacles_, [&](const Obstacle& obstacle) {
    return obstacle.slack + change(obstacle) < -tolerance_of::feasibility;
  });
  if (found == obstacles_.end()) return false;
  move_to_front(obstacles_, found);
  return true;
}

/// With the move applied. The draft's routings change only if the traffic fits in all scenarios.
bool LocalSearch::traffic_fits(const Deadline& deadline) {
  constexpr int sweeps = 20;
  constexpr std::size_t most_obstacles = 500;
  std::vector<ScenarioId> rerouted;
  for (auto scenario = scenarios_.begin(); scenario != scenarios_.end(); ++scenario) {
    const std::vector<double>& working = draft_.working(*scenario);
    const Routing& routing = draft_.routing(*scenario);
    const auto is_missed = [&](const Route* route) {
      return routing.carried[route->pair] > working[route->pair] * (1 + tolerance_of::load / 2);
    };
    if (std::ranges::none_of(move_.removed, is_missed)) continue;
    if (trials_.size() == rerouted.size()) trials_.emplace_back();
    Routing& trial = trials_[rerouted.size()] = routing;
    rerouted.push_back(*scenario);
    if (balancer_.balance(*scenario, working, trial, sweeps, deadline) == Fit::fits) continue;

    const Metric metric = balancer_.metric(balancer_.pressure());
    Obstacle obstacle{*scenario, {metric.length.begin(), metric.length.end()}};
    obstacle.slack = -metric.shortfall(working) - change(obstacle);
    if (obstacles_.size() == most_obstacles) obstacles_.pop_back();
    obstacles_.insert(obstacles_.begin(), std::move(obstacle));
    move_to_front(scenarios_, scenario);
    return false;
  }
  for (std::size_t index = 0; index < rerouted.size(); ++index)
    std::swap(draft_.routing(rerouted[index]), trials_[index]);
  return true;
}

}  // namespace survopt::design
