#include "survopt/models/plans/recovery/recovery.hpp"

#include "survopt/models/plans/recovery/states.hpp"

namespace survopt {

Availability Recovery::availability(const std::vector<double>& unavailability, std::size_t depth,
                                    const Deadline& deadline) {
  const std::size_t demands = service_.demands.size();
  std::vector<double> down(demands);
  std::vector<double> perhaps_down(demands);
  const auto count = [&](const Failure& failure, double probability) {
    for (const Loss& loss : play(failure, Need::losses, deadline).losses) {
      perhaps_down[loss.demand] += probability;
      if (loss.certain) down[loss.demand] += probability;
    }
  };
  const Visited visited = for_each_outage(service_.used_links, unavailability, depth, deadline, count);
  Availability found{.depth = visited.depth};
  for (std::size_t demand = 0; demand < demands; ++demand) {
    found.demands.push_back(service_.dropped[demand]
                                ? Interval{0, 0}
                                : probability_between(1 - visited.left - perhaps_down[demand], 1 - down[demand]));
  }
  return found;
}

}  // namespace survopt
