#include "survopt/models/graph/min_cost_flow.hpp"

#include <utility>

#include "survopt/models/base/numbers.hpp"

namespace survopt {
namespace {

constexpr std::uint32_t no_residual = std::numeric_limits<std::uint32_t>::max();
/// Less room than this is what rounding leaves of none.
constexpr double least_room = tolerance::cancellation;

}  // namespace

void MinCostFlow::reset(std::size_t nodes) {
  residuals_.clear();
  first_.assign(nodes, no_residual);
  via_.resize(nodes);
  potential_.assign(nodes, 0);
  distance_.resize(nodes);
  cost_ = 0;
}

std::size_t MinCostFlow::add_arc(std::size_t from, std::size_t to, double capacity, double cost) {
  const auto along = static_cast<std::uint32_t>(residuals_.size());
  residuals_.push_back({static_cast<std::uint32_t>(to), std::exchange(first_[from], along), capacity, cost});
  residuals_.push_back({static_cast<std::uint32_t>(from), std::exchange(first_[to], along + 1), 0, -cost});
  return along / 2;
}

void MinCostFlow::set_arc(std::size_t arc, double capacity, double cost) {
  Residual& along = residuals_[2 * arc];
  Residual& against = residuals_[2 * arc + 1];
  along.room = capacity;
  along.cost = cost;
  against.room = 0;
  against.cost = -cost;
}

void MinCostFlow::clear_flow() {
  for (std::size_t along = 0; along < residuals_.size(); along += 2) {
    residuals_[along].room += std::exchange(residuals_[along + 1].room, 0);
  }
  std::ranges::fill(potential_, 0);
  cost_ = 0;
}

double MinCostFlow::send(std::size_t source, std::size_t target, double amount) {
  double sent = 0;
  while (amount - sent > least_room && find_path(source, target)) {
    double step = amount - sent;
    for (std::size_t node = target; node != source; node = residuals_[via_[node] ^ 1U].head) {
      step = std::min(step, residuals_[via_[node]].room);
    }
    for (std::size_t node = target; node != source; node = residuals_[via_[node] ^ 1U].head) {
      residuals_[via_[node]].room -= step;
      residuals_[via_[node] ^ 1U].room += step;
      cost_ += step * residuals_[via_[node]].cost;
    }
    sent += step;
  }
  return sent;
}

bool MinCostFlow::find_path(std::size_t source, std::size_t target) {
  std::ranges::fill(distance_, infinity);
  distance_[source] = 0;
  heap_.clear();
  heap_.push(0, source);
  while (!heap_.empty()) {
    const auto [reached, node] = heap_.pop();
    if (reached >= distance_[target]) break;
    if (reached > distance_[node]) continue;
    for (std::uint32_t index = first_[node]; index != no_residual; index = residuals_[index].next) {
      const Residual& residual = residuals_[index];
      if (residual.room <= least_room) continue;
      // Reduced costs are never negative but for rounding.
      const double further = reached + std::max(0.0, residual.cost + potential_[node] - potential_[residual.head]);
      if (further >= distance_[residual.head]) continue;
      distance_[residual.head] = further;
      via_[residual.head] = index;
      heap_.push(further, residual.head);
    }
  }
  const double to_target = distance_[target];
  if (to_target == infinity) return false;
  for (std::size_t node = 0; node < potential_.size(); ++node) potential_[node] += std::min(distance_[node], to_target);
  return true;
}

bool MinCostFlow::on_source_side(std::size_t node) const { return distance_[node] < infinity; }

std::vector<std::vector<std::size_t>> MinCostFlow::unit_paths(std::size_t source, std::size_t target) const {
  std::vector<std::vector<std::size_t>> leaving(first_.size());
  for (std::size_t arc = 0; 2 * arc < residuals_.size(); ++arc) {
    if (flow(arc) < 0.5) continue;
    std::vector<std::size_t>& units = leaving[residuals_[2 * arc + 1].head];
    units.insert(units.end(), static_cast<std::size_t>(std::lround(flow(arc))), arc);
  }
  std::vector<std::vector<std::size_t>> paths;
  while (true) {
    std::vector<std::size_t> path;
    std::vector<std::size_t> visited{source};
    while (visited.back() != target) {
      std::vector<std::size_t>& units = leaving[visited.back()];
      if (units.empty()) return paths;
      path.push_back(units.back());
      units.pop_back();
      visited.push_back(residuals_[2 * path.back()].head);
      const std::size_t first_visit = std::ranges::find(visited, visited.back()) - visited.begin();
      visited.resize(first_visit + 1);
      path.resize(first_visit);
    }
    paths.push_back(std::move(path));
  }
}

}  // namespace survopt
