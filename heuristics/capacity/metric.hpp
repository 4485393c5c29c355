#pragma once

#include <unordered_map>

#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// An inequality that the capacities of every plan meet: their weighted sum is at least `need`. With lengths as the
/// weights, the need is the traffic times its distances. A cut is the case of weights that are all 1.
struct Metric {
  /// Positive, in the order of the links.
  std::vector<std::pair<LinkId, double>> weights;
  double need = 0;
  /// If above 0, each capacity counts as the number of such units that it starts on, and the figures are whole.
  /// A unit of infinity counts the links that have any capacity.
  double unit = 0;
  /// Whether the plan's routing cost joins the sum.
  bool counts_routing = false;
  /// The failure that it comes from, if it is one.
  FailureId failure;
  /// More terms of the sum, each for a link that has any capacity. In the order of the links.
  std::vector<std::pair<LinkId, double>> presence_weights;

  /// Whether the sum is one of capacities alone, and perhaps the routing cost.
  bool is_linear() const { return unit == 0 && presence_weights.empty(); }

  /// The sum less the need, where `values` has a capacity or a number of units for each link.
  double slack(const std::vector<double>& values) const {
    double sum = -need;
    for (const auto& [link, weight] : weights) sum += weight * values[link];
    return sum;
  }
  /// Whether the capacities miss the need by more than noise. For a linear one.
  bool is_violated(const std::vector<double>& capacities, double routing_cost = 0) const {
    return slack(capacities) + (counts_routing ? routing_cost : 0) < -tolerance_of::load * need;
  }
};

/// The inequalities that have been found, each once and with its highest need.
class MetricPool {
 public:
  /// Returns its place. It must have no `presence_weights`.
  std::size_t add(Metric metric);
  const std::vector<Metric>& all() const { return metrics_; }
  /// Whether it holds about 100 MB, so that only what is needed should be added.
  bool is_full() const { return weights_ > 5'000'000; }

 private:
  std::size_t weights_ = 0;
  std::vector<Metric> metrics_;
  std::unordered_multimap<std::size_t, std::size_t> by_hash_;
};

/// The least whole number that a computed need proves.
inline double whole_need(double need) { return std::ceil(need * (1 - 2 * tolerance_of::load)); }
inline double units_needed(double need, double unit) { return need > 0 ? std::max(1.0, whole_need(need / unit)) : 0; }

}  // namespace survopt::capacity
