#pragma once

#include "survopt/formulations/formulation.hpp"
#include "survopt/models/plans/diversity.hpp"

namespace survopt::diversity {

/// The bound for data split into any number of parts: the cheapest fractional reservation that still carries the
/// demand's whole volume after any one cut.
class FractionalLp : public Formulation<Parts> {
 public:
  /// If `lazy`, a cut gets its flow only once a reservation fails under it. Most links carry nothing, and never do.
  FractionalLp(const Network& network, const Demand& demand, bool lazy)
      : network_(network), demand_(demand), lazy_(lazy), is_stated_(network.links().size()) {}

  void build(milp::Model& model) override;
  Coverage coverage() const override { return Coverage::relaxation; }
  bool is_lazy() const override { return lazy_; }
  bool separate(milp::Model& model, const milp::Point& point) override;
  bool encode(const Parts& /*parts*/, milp::Point& /*point*/) const override { return false; }
  std::optional<Parts> decode(const milp::Point& /*point*/) const override { return std::nullopt; }

 private:
  void add_cuts(milp::Model& model, const std::vector<LinkId>& cuts);

  const Network& network_;
  const Demand& demand_;
  bool lazy_;
  std::vector<bool> is_stated_;
  /// As a share of the volume.
  milp::Variables<LinkId> reserved_;
};

}  // namespace survopt::diversity
