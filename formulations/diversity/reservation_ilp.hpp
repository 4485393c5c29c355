#pragma once

#include "survopt/formulations/formulation.hpp"
#include "survopt/models/plans/diversity.hpp"

namespace survopt::diversity {

/// The paper's model with its three parts merged into one flow of 3. It has no symmetry, and its LP charges in full
/// for a link's second part. Any node may split and merge.
class ReservationIlp : public Formulation<Parts> {
 public:
  ReservationIlp(const Network& network, const Demand& demand) : network_(network), demand_(demand) {}

  void build(milp::Model& model) override;
  bool encode(const Parts& parts, milp::Point& point) const override;
  std::optional<Parts> decode(const milp::Point& point) const override;

 private:
  const Network& network_;
  const Demand& demand_;
  milp::Variables<ArcId> flow_;
  milp::Variables<LinkId> first_part_;
  milp::Variables<LinkId> second_part_;
};

}  // namespace survopt::diversity
