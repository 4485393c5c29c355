#pragma once

#include "survopt/models/graph/splitting/free_split.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

namespace survopt::rerouting {

/// Fills in the service's `dropped` from its capacities, of which 0 means that a link is not built. Without a carrier
/// in the service, the links are those of `network`, and it fills in `used_links` too.
void find_used_and_dropped(const Network& network, Service& service);

/// What becomes of traffic that has a way but does not fit.
enum class Excess : std::uint8_t {
  /// It is sent all the same, and shows only in the loads.
  overloads,
  /// As little as possible is lost.
  is_lost
};

/// After each failure all traffic is routed anew, split freely. Its loads are those of the lowest peak utilization.
class Rerouting : public Recovery {
 public:
  /// Completes the service by `find_used_and_dropped`. The network must outlive it.
  Rerouting(const Network& network, Service service, bool by_direction, Excess excess);
  Rerouting(const Rerouting&) = delete;
  Rerouting& operator=(const Rerouting&) = delete;

  Impact play(const Failure& failure, Need need, const Deadline& deadline) override {
    return reroute(failure.links, volumes_, need, deadline);
  }

 protected:
  const std::vector<double>& full_volumes() const { return volumes_; }
  /// `down` are carrier links, and `volumes` has an entry for each demand.
  Impact reroute(const std::vector<LinkId>& down, const std::vector<double>& volumes, Need need,
                 const Deadline& deadline);

 private:
  std::vector<Loss> losses_of(const FreeSplit::Routing& routing, const std::vector<double>& volumes) const;

  Excess excess_;
  std::vector<double> volumes_;
  FreeSplit split_;
};

}  // namespace survopt::rerouting
