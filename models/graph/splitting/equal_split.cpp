#include "survopt/models/graph/splitting/equal_split.hpp"

namespace survopt {

EqualSplit::EqualSplit(const Network& network)
    : network_(network),
      cheapest_(network),
      fewest_free_(network),
      is_next_(network.arcs().size()),
      is_free_(network.arcs().size()) {}

void EqualSplit::aim(NodeId target, const std::vector<double>& costs) {
  cheapest_.to(target, by_link(costs));
  order_.clear();
  std::ranges::fill(is_next_, 0);
  bool any_free = false;
  for (const NodeId node : network_.nodes()) {
    if (node == target || !reaches(node)) continue;
    order_.push_back(node);
    const double here = cheapest_.distance(node);
    for (const Step& step : network_.out(node)) {
      const double there = cheapest_.distance(step.node);
      // Costs such as 0.1 + 0.2 and 0.3 are meant to tie.
      if (there + costs[step.link] > here * (1 + tolerance_of::cancellation)) continue;
      is_next_[step.arc] = 1;
      is_free_[step.arc] = there * (1 + tolerance_of::cancellation) >= here ? 1 : 0;
      any_free |= is_free_[step.arc] != 0;
    }
  }
  if (any_free) {
    const auto hairs = [&](const Step& step) { return is_next_[step.arc] != 0 ? is_free_[step.arc] : infinity; };
    fewest_free_.to(target, hairs);
    for (const NodeId node : order_) {
      for (const Step& step : network_.out(node)) {
        if (fewest_free_.distance(step.node) + hairs(step) > fewest_free_.distance(node)) is_next_[step.arc] = 0;
      }
    }
  }
  std::ranges::sort(order_, std::greater(), [&](NodeId node) {
    return std::pair(any_free ? fewest_free_.distance(node) : 0, cheapest_.distance(node));
  });
}

void EqualSplit::send(std::vector<double>& waiting, std::vector<double>& loads) const {
  for (const NodeId node : order_) {
    if (waiting[node] == 0) continue;
    double ways = 0;
    for (const Step& step : network_.out(node)) ways += is_next_[step.arc];
    for (const Step& step : network_.out(node)) {
      if (is_next_[step.arc] == 0) continue;
      loads[step.arc] += waiting[node] / ways;
      waiting[step.node] += waiting[node] / ways;
    }
  }
  std::ranges::fill(waiting, 0);
}

}  // namespace survopt
