#include "survopt/heuristics/capacity/metric.hpp"

namespace survopt::capacity {

std::size_t MetricPool::add(Metric metric) {
  std::size_t hash = std::hash<double>()(metric.unit);
  for (const auto& [link, weight] : metric.weights) hash = (hash * 1'000'003 + link) ^ std::hash<double>()(weight);
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    Metric& known = metrics_[entry->second];
    if (known.unit != metric.unit || known.counts_routing != metric.counts_routing || known.weights != metric.weights)
      continue;
    if (metric.need > known.need) known = std::move(metric);
    return entry->second;
  }
  weights_ += metric.weights.size();
  metrics_.push_back(std::move(metric));
  return by_hash_.emplace(hash, metrics_.size() - 1)->second;
}

}  // namespace survopt::capacity
