#include "survopt/drivers/problems/capacity/recovery.hpp"

#include "survopt/drivers/problems/rerouting.hpp"
#include "survopt/models/plans/recovery/fixed_routes.hpp"

namespace survopt::capacity {

std::shared_ptr<Recovery> recovery_of(const Instance& instance, const Options& options, const Plan& plan) {
  const Network& network = instance.network();
  if (options.protection != Protection::reroute) return switching_recovery(network, options, plan);
  Service service = built_service(network, options, plan);
  service.manner = "by rerouting all traffic, so that the least volume is lost";
  return std::make_shared<rerouting::Rerouting>(network, std::move(service), options.directions == Directions::each,
                                                rerouting::Excess::is_lost);
}

}  // namespace survopt::capacity
