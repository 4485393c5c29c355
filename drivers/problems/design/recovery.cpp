#include "survopt/drivers/problems/design/recovery.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/layout/recovery.hpp"
#include "survopt/drivers/problems/rerouting.hpp"
#include "survopt/models/base/errors.hpp"

namespace survopt::design {
namespace {

class LightpathRerouting : public rerouting::Rerouting {
 public:
  LightpathRerouting(const Network& fibres, Service service, LightpathLayer layer, std::vector<double> surviving)
      : Rerouting(fibres, std::move(service), /*by_direction=*/false, rerouting::Excess::is_lost),
        layer_(std::move(layer)),
        surviving_(std::move(surviving)) {}

  Impact play(const Failure& failure, Need need, const Deadline& deadline) override {
    const std::vector<LinkId> lost = layer_.lost_to(failure);
    return reroute(lost, lost.empty() ? full_volumes() : surviving_, need, deadline);
  }

 private:
  LightpathLayer layer_;
  std::vector<double> surviving_;
};

}  // namespace

std::shared_ptr<Recovery> recovery_of(const Instance& instance, const Options& options, const Plan& plan) {
  if (options.topology_only) {
    throw InputError(
        "the method topology gives its lightpaths no routes, so nothing tells which of them a failure cuts; "
        "solve with another method");
  }
  LightpathLayer layer(instance.network(), plan.lightpaths);
  Service service{.demands = duplex_demands(instance.network(), instance.demands(), options.surviving_fraction),
                  .used_links = layer.used_fibres(),
                  .carrier = layer.network(),
                  .capacities = std::vector(plan.lightpaths.size(), options.lightpath_capacity),
                  .manner = "by rerouting over the lightpaths that are left, so that the least volume is lost"};
  std::vector<double> surviving;
  double promised = 0;
  double total = 0;
  for (const Demand& demand : service.demands) {
    surviving.push_back(demand.surviving.value_or(options.surviving_fraction * demand.volume));
    promised += surviving.back();
    total += demand.volume;
  }
  if (exceeds(total, promised)) {
    service.shed = 1 - promised / total;
    service.notes.push_back(fmt::format(
        "once a lightpath is lost, the plan keeps only {:.3g}% of the traffic; the rest is shed, and is not counted "
        "as lost or down",
        100 * promised / total));
  }
  return std::make_shared<LightpathRerouting>(instance.network(), std::move(service), std::move(layer),
                                              std::move(surviving));
}

}  // namespace survopt::design
