#include "survopt/heuristics/delay/task.hpp"

#include "survopt/heuristics/delay/island_table.hpp"
#include "survopt/heuristics/diversity/table_cache.hpp"

namespace survopt::delay {

Task::Task(const Instance& instance, Options options)
    : instance_(&instance),
      options_(options),
      islands_(std::make_shared<const coded::TableCache<IslandTable>>(instance.network())) {
  require_delays(instance.network());
}

std::shared_ptr<const IslandTable> Task::islands(const Demand& demand) const { return islands_->find(demand, 2); }

}  // namespace survopt::delay
