#pragma once

#include <set>

#include "survopt/heuristics/layout/logical_cuts.hpp"

namespace survopt::layout {

/// Routes that change one at a time, with what each failure takes and each link carries.
class Routing {
 public:
  /// Starts from the shortest paths. With `trusts_protection`, no failure counts against a protected lightpath.
  explicit Routing(const Task& task, bool trusts_protection = false);

  const Routes& routes() const { return routes_; }
  const Route& operator[](LightpathId lightpath) const { return routes_[lightpath]; }
  void set(LightpathId lightpath, const Route& route);

  /// In order.
  const std::vector<LightpathId>& lost(FailureId failure) const { return lost_[failure]; }
  /// The lightpaths that have a wavelength on the link, in order.
  const std::vector<LightpathId>& carried(LinkId link) const { return carried_[link]; }
  /// The link's load less its wavelengths.
  double excess(LinkId link) const { return static_cast<double>(carried_[link].size()) - task_->wavelengths(link); }

  /// The failures that split the routers, in order. Only those whose losses have changed are examined again.
  std::vector<FailureId> splitting_failures(const Deadline& deadline);
  std::vector<LinkId> overloaded_links() const;
  /// Whether losing the lightpath in this failure leaves, or would leave, the routers in one more piece.
  bool is_critical(LightpathId lightpath, FailureId failure) {
    return cuts_.is_critical(lightpath, failure, lost_[failure]);
  }
  /// The lightpaths lost in this failure that are critical.
  std::vector<LightpathId> critical(FailureId failure) { return cuts_.critical_among(failure, lost_[failure]); }

 private:
  void enter(LightpathId lightpath, bool present);

  const Task* task_;
  bool trusts_protection_;
  LogicalCuts cuts_;
  Routes routes_;
  std::vector<std::vector<LightpathId>> lost_;
  std::vector<std::vector<LightpathId>> carried_;
  std::set<FailureId> splitting_;
  std::vector<FailureId> changed_;
  std::vector<bool> has_changed_;
};

}  // namespace survopt::layout
