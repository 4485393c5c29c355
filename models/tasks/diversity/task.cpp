#include "survopt/models/tasks/diversity/task.hpp"

#include "survopt/models/tasks/diversity/island_costs.hpp"
#include "survopt/models/tasks/diversity/table_cache.hpp"

namespace survopt::diversity {

Task::Task(const Instance& instance, Options options)
    : instance_(&instance),
      options_(std::move(options)),
      restricted_(std::ranges::count(options_.splitters, false) + std::ranges::count(options_.mergers, false) > 0),
      islands_(std::make_shared<const coded::TableCache<IslandCosts>>(instance.network())) {
  for (const NodeId node : network().nodes()) {
    if (options_.merges(node) && (restricted_ || is_junction(node))) worth_merging_.push_back(node);
  }
}

bool Task::has_full_links(const Demand& demand) const { return islands_->narrow_links(demand, 1) > 0; }

std::shared_ptr<const IslandCosts> Task::islands(const Demand& demand, int parts) const {
  return islands_->find(demand, parts);
}

bool Task::has_bottlenecks(const Demand& demand) const {
  return islands_->narrow_links(demand, 2) > islands_->narrow_links(demand, 1);
}

bool Task::is_junction(NodeId node) const {
  return network().out(node).size() + (network().directed() ? network().in(node).size() : 0) >= 3;
}

}  // namespace survopt::diversity
