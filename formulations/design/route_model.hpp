#pragma once

#include "survopt/formulations/design/separation.hpp"
#include "survopt/formulations/design/shipments.hpp"
#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/design/route_menu.hpp"

namespace survopt::design {

/// A column for each route on the pairs' menus, and no flows for the failures: that traffic fits is stated by
/// rounded metric inequalities, added as they are violated.
///
/// Where a menu is incomplete, one more column stands for all its other routes. It costs as little as any of them,
/// takes no wavelength and is never lost, so the model is then a relaxation.
class RouteModel : public Formulation<Plan> {
 public:
  /// With `nominal_flows` the model routes the nominal traffic itself.
  RouteModel(const Task& task, std::vector<RouteMenu> menus, bool nominal_flows, const solvers::Adapter& solver,
             const Deadline& deadline);

  void build(milp::Model& model) override;
  Coverage coverage() const override { return Coverage::relaxation; }
  bool is_lazy() const override { return true; }
  bool wants_branch_and_cut() const override { return true; }
  bool finds_cuts_again() const override { return true; }
  bool separate(milp::Model& model, const milp::Point& point) override;
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

  /// Whether every menu is complete.
  bool is_exact() const;

 private:
  void add_choices(milp::Model& model);
  void add_nominal_flows(milp::Model& model);
  void add_hop_rows(milp::Model& model) const;
  bool separate_splits(milp::Model& model, const milp::Point& point) const;
  Capacities capacities(const milp::Point& point) const;
  milp::Constraint row_of(const CapacityCut& cut) const;

  const Task& task_;
  std::vector<RouteMenu> menus_;
  bool nominal_flows_;
  Separator separator_;
  milp::Variables<PairId, std::size_t> chosen_;
  milp::Variables<PairId> unlisted_;
  milp::Variables<PairId> lightpaths_;
  milp::Variables<LinkId> wavelengths_;
  MulticommodityFlow flow_;
};

}  // namespace survopt::design
