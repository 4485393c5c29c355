#pragma once

#include <deque>

#include "survopt/heuristics/design/balancer.hpp"

namespace survopt::design {

/// A plan in the making: its lightpaths, what each scenario leaves of them, and a routing for each scenario.
class Draft {
 public:
  explicit Draft(const Task& task, const Plan& plan = {});
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  const Task& task() const { return *task_; }
  const std::vector<const Route*>& routes() const { return routes_; }
  double cost() const { return cost_; }
  /// For each pair, the lightpaths that work in the scenario.
  const std::vector<double>& working(ScenarioId scenario) const { return working_[scenario]; }
  bool has_room(PairId pair) const { return working_[nominal][pair] < task_->most(pair); }
  double free_wavelengths(LinkId link) const { return free_wavelengths_[link]; }
  Routing& routing(ScenarioId scenario) { return routings_[scenario]; }

  /// Gives the route an address that lasts as long as the draft.
  const Route* keep(Route route) { return &kept_.emplace_back(std::move(route)); }
  /// Neither looks at any limit.
  void add(const Route* route);
  void remove(const Route* route);

 private:
  void count(const Route& route, double change);

  const Task* task_;
  std::deque<Route> kept_;
  std::vector<const Route*> routes_;
  double cost_ = 0;
  std::vector<std::vector<double>> working_;
  std::vector<double> free_wavelengths_;
  std::vector<Routing> routings_;
};

}  // namespace survopt::design
