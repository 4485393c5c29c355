#pragma once

#include "survopt/models/plans/lightpaths.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

namespace survopt {

/// Routed lightpaths as a network of their own: the fibre network's nodes, and a link for each lightpath, in order.
class LightpathLayer {
 public:
  LightpathLayer(const Network& fibres, std::vector<Lightpath> lightpaths);

  const std::shared_ptr<const Network>& network() const { return network_; }
  std::vector<LinkId> used_fibres() const;
  /// The lightpaths that do not survive, as links of the layer.
  std::vector<LinkId> lost_to(const Failure& failure) const;

 private:
  std::vector<Lightpath> lightpaths_;
  std::shared_ptr<const Network> network_;
  std::vector<std::vector<LinkId>> on_fibre_;
};

namespace layout {

/// A layout carries no volumes, so each pair of routers is a demand of 1, which is up while lightpaths connect it.
std::shared_ptr<Recovery> recovery_of(const Network& fibres, const std::vector<Lightpath>& lightpaths);

}  // namespace layout
}  // namespace survopt
