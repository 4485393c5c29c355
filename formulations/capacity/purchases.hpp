#pragma once

#include "survopt/heuristics/capacity/metric.hpp"
#include "survopt/models/milp/model.hpp"

namespace survopt::capacity {

/// What every model of `capacity` has: the modules or the amount that each link gets, its set-up, and their prices.
/// Capacity is counted in the task's scale.
class Purchases {
 public:
  Purchases() = default;
  /// `has_routes` says that the model has other whole variables, which are to be branched on after these.
  Purchases(milp::Model& model, const Task& task, bool has_routes);

  /// Installed and added.
  milp::Expression capacity(LinkId link) const;
  /// At least the number of units that the link's capacity starts on, and whole. Nothing where no sum says that.
  std::optional<milp::Expression> units(LinkId link, double unit) const;
  /// Absent for a link that needs no set-up.
  milp::Variable built(LinkId link) const { return built_(link); }

  /// In the task's own figures, for each link. Counts that are all but whole are taken as whole.
  std::vector<double> capacities(const milp::Point& point) const;
  bool is_whole(const milp::Point& point) const;

  void encode(const std::vector<Purchase>& purchases, milp::Point& point) const;
  std::vector<Purchase> decode(const milp::Point& point) const;

 private:
  const Task* task_ = nullptr;
  milp::Variables<LinkId, std::size_t> modules_;
  milp::Variables<LinkId> added_;
  milp::Variables<LinkId> built_;
};

}  // namespace survopt::capacity
