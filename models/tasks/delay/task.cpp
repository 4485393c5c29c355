#include "survopt/models/tasks/delay/task.hpp"

#include <numeric>

#include "survopt/models/tasks/delay/island_table.hpp"
#include "survopt/models/tasks/diversity/table_cache.hpp"

namespace survopt::delay {

Task::Task(const Instance& instance, Options options)
    : instance_(&instance),
      options_(options),
      islands_(std::make_shared<const coded::TableCache<IslandTable>>(instance.network())) {
  require_delays(instance.network());

  // A difference of delays is only as exact as the delays are. A link made slow to forbid it is on no route, though.
  const std::vector<double> delays = link_delays(network());
  const double longest_way = typical_size(delays) * static_cast<double>(delays.size());
  const double all_delays = std::accumulate(delays.begin(), delays.end(), 0.0);
  constexpr double margin = 4 * tolerance_of::rounding;
  lenient_ = {options.max_delay * (1 + margin), options.max_differential * (1 + margin) +
                                                    std::max(margin * longest_way, tolerance_of::decimal * all_delays)};
}

std::shared_ptr<const IslandTable> Task::islands(const Demand& demand) const { return islands_->find(demand, 2); }

}  // namespace survopt::delay
