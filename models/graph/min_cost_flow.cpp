#include "survopt/models/graph/min_cost_flow.hpp"

#include <utility>

#include "survopt/models/base/numbers.hpp"
#include "survopt/models/graph/follow_flow.hpp"

namespace survopt {
namespace {

constexpr std::uint32_t no_residual = std::numeric_limits<std::uint32_t>::max();
/// Less room than this is what rounding leaves of none.
constexpr double least_room = tolerance_of::cancellation;

}  // namespace

void MinCostFlow::reset(std::size_t nodes) {
  residuals_.clear();
  first_.assign(nodes, no_residual);
  search_.reset(nodes);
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
  search_.reset(first_.size());
  cost_ = 0;
}

double MinCostFlow::send(std::size_t source, std::size_t target, double amount) {
  double sent = 0;
  while (amount - sent > least_room && find_path(source, target)) {
    double step = amount - sent;
    for (std::size_t node = target; node != source; node = residuals_[search_.via(node) ^ 1U].head) {
      step = std::min(step, residuals_[search_.via(node)].room);
    }
    for (std::size_t node = target; node != source; node = residuals_[search_.via(node) ^ 1U].head) {
      residuals_[search_.via(node)].room -= step;
      residuals_[search_.via(node) ^ 1U].room += step;
      cost_ += step * residuals_[search_.via(node)].cost;
    }
    sent += step;
  }
  return sent;
}

bool MinCostFlow::find_path(std::size_t source, std::size_t target) {
  return search_.find_path(source, target, [&](const auto& tail) {
    for (std::uint32_t index = first_[tail.node]; index != no_residual; index = residuals_[index].next) {
      const Residual& residual = residuals_[index];
      if (residual.room > least_room) search_.offer(tail, residual.head, residual.cost, index);
    }
  });
}

bool MinCostFlow::on_source_side(std::size_t node) const { return search_.distance(node) < infinity; }

std::vector<std::vector<std::size_t>> MinCostFlow::unit_paths(std::size_t source, std::size_t target) const {
  std::vector<std::vector<std::size_t>> leaving(first_.size());
  for (std::size_t arc = 0; 2 * arc < residuals_.size(); ++arc) {
    if (flow(arc) < 0.5) continue;
    std::vector<std::size_t>& units = leaving[residuals_[2 * arc + 1].head];
    units.insert(units.end(), static_cast<std::size_t>(std::lround(flow(arc))), arc);
  }
  const auto take_arc = [&](std::size_t node) -> std::optional<std::pair<std::size_t, std::size_t>> {
    if (leaving[node].empty()) return std::nullopt;
    const std::size_t arc = leaving[node].back();
    leaving[node].pop_back();
    return {{arc, residuals_[2 * arc].head}};
  };
  std::vector<std::vector<std::size_t>> paths;
  while (auto path = follow_flow<std::size_t>(source, target, take_arc)) paths.push_back(std::move(*path));
  return paths;
}

}  // namespace survopt
