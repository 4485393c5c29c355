#include "survopt/heuristics/design/route_menu.hpp"

#include <queue>

#include "survopt/models/graph/disjoint_paths.hpp"

namespace survopt::design {
namespace {

/// The loop-free paths of a pair in order of cost, by a best-first search over their beginnings.
class PathsByCost {
 public:
  PathsByCost(const Task& task, PairId pair)
      : task_(task), target_(task.node(task.ends(pair).second)), to_go_(task.distances_to(task.ends(pair).second)) {
    push({.node = task.node(task.ends(pair).first)});
  }

  /// No path that has not been returned costs less.
  double floor() const { return open_.empty() ? infinity : -open_.top().first; }
  std::size_t work() const { return tips_.size(); }

  /// One step of the search, which may complete a path.
  std::optional<Path> advance() {
    const std::size_t index = open_.top().second;
    open_.pop();
    const Tip tip = tips_[index];
    if (tip.node == target_) return path_to(index);
    for (const Step& step : task_.network().out(tip.node)) {
      if (!visits(index, step.node)) push({step.node, step.link, index, tip.cost + task_.link_lengths()[step.link]});
    }
    return std::nullopt;
  }

 private:
  struct Tip {
    NodeId node;
    LinkId link;
    std::size_t parent = 0;
    double cost = 0;
  };

  void push(const Tip& tip) {
    if (tip.cost + to_go_[tip.node] == infinity) return;
    open_.emplace(-(tip.cost + to_go_[tip.node]), tips_.size());
    tips_.push_back(tip);
  }
  bool visits(std::size_t index, NodeId node) const {
    while (index > 0 && tips_[index].node != node) index = tips_[index].parent;
    return tips_[index].node == node;
  }
  Path path_to(std::size_t index) const {
    Path path;
    for (; index > 0; index = tips_[index].parent) path.push_back(tips_[index].link);
    std::ranges::reverse(path);
    return path;
  }

  const Task& task_;
  NodeId target_;
  const std::vector<double>& to_go_;
  std::vector<Tip> tips_;
  std::priority_queue<std::pair<double, std::size_t>> open_;
};

/// Adds the cheapest protected routes that two of the listed paths make.
void add_protected(const Task& task, std::size_t breadth, RouteMenu& menu) {
  std::vector<std::tuple<double, std::size_t, std::size_t>> couples;
  for (std::size_t second = 0; second < menu.routes.size(); ++second) {
    const Path& path = menu.routes[second].paths[0];
    for (std::size_t first = 0; first < second; ++first) {
      if (std::ranges::find_first_of(path, menu.routes[first].paths[0]) != path.end()) continue;
      couples.emplace_back(menu.routes[first].cost + menu.routes[second].cost, first, second);
    }
  }
  std::ranges::sort(couples);
  if (couples.size() > breadth) {
    menu.rest_cost = std::min(menu.rest_cost, std::get<0>(couples[breadth]));
    couples.resize(breadth);
  }
  for (const auto& [cost, first, second] : couples) {
    menu.routes.push_back(
        task.make_route(menu.routes[first].pair, {menu.routes[first].paths[0], menu.routes[second].paths[0]}));
  }
}

/// The failures that no route of the pair survives for certain: those of its own routers.
std::size_t unavoidable_losses(const Task& task) { return task.options().failures.nodes ? 2 : 0; }

/// Where wavelengths are not scarce, a route can replace any dearer one that is lost whenever it is.
void drop_replaceable(const Task& task, RouteMenu& menu) {
  std::vector<Route> kept;
  for (Route& route : menu.routes) {
    const auto replaces = [&](const Route& other) { return std::ranges::includes(route.lost_in, other.lost_in); };
    if (std::ranges::any_of(kept, replaces)) continue;
    if (route.lost_in.size() == unavoidable_losses(task) && route.cost <= menu.rest_cost) menu.rest_cost = infinity;
    kept.push_back(std::move(route));
  }
  menu.routes = std::move(kept);
}

}  // namespace

RouteMenu route_menu(const Task& task, PairId pair, std::size_t breadth) {
  if (task.most(pair) == 0) return {};
  if (task.options().topology_only) return {.routes = {task.make_route(pair, {})}};
  const auto [first, second] = task.ends(pair);
  const Route twin = task.make_route(
      pair, DisjointPaths(task.network()).find(task.node(first), task.node(second), 2, task.link_lengths()));
  const bool twin_is_safe =
      !twin.paths.empty() && !task.limits_wavelengths() && twin.lost_in.size() == unavoidable_losses(task);

  RouteMenu menu;
  PathsByCost paths(task, pair);
  const std::size_t most_work = 20 * breadth * task.network().nodes().size();
  while (menu.routes.size() < breadth && paths.floor() < (twin_is_safe ? twin.cost : infinity) &&
         paths.work() < most_work) {
    if (std::optional<Path> path = paths.advance()) menu.routes.push_back(task.make_route(pair, {std::move(*path)}));
  }
  menu.rest_cost = paths.floor();
  if (!twin_is_safe) add_protected(task, breadth, menu);
  const auto is_twin = [&](const Route& route) { return std::ranges::is_permutation(route.paths, twin.paths); };
  if (!twin.paths.empty() && std::ranges::none_of(menu.routes, is_twin)) menu.routes.push_back(twin);
  std::ranges::stable_sort(menu.routes, {},
                           [](const Route& route) { return std::pair(route.cost, route.lost_in.size()); });
  if (!task.limits_wavelengths()) drop_replaceable(task, menu);
  return menu;
}

}  // namespace survopt::design
