#pragma once

#include "survopt/formulations/capacity/cutter.hpp"
#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/capacity/fitter.hpp"
#include "survopt/heuristics/capacity/sharing.hpp"

namespace survopt::capacity {

/// Purchases alone, with no flows: rows that say what the traffic needs are added as points violate them. It is exact
/// for split traffic. For traffic on paths it is a relaxation, since it lets that split.
class MetricModel : public Formulation<Plan> {
 public:
  struct Listeners {
    /// The fitter's routing has just fitted into some capacities.
    std::function<void()> on_fit;
    /// Gets the capacities of some of the LP's points.
    std::function<void(const std::vector<double>&)> on_point;
  };

  MetricModel(const Task& task, Cutter& cutter, Fitter& fitter, Deadline deadline, Listeners listeners)
      : task_(task),
        cutter_(cutter),
        fitter_(fitter),
        deadline_(std::move(deadline)),
        listeners_(std::move(listeners)) {}

  /// Capacities that are known to fit. Inequalities from points nearer to them cut deeper.
  void set_inner_point(std::vector<double> capacities) { inner_ = std::move(capacities); }

  void build(milp::Model& model) override;
  Coverage coverage() const override { return task_.options().is_split() ? Coverage::exact : Coverage::relaxation; }
  bool is_lazy() const override { return true; }
  bool wants_branch_and_cut() const override { return true; }
  bool has_dense_cuts() const override { return true; }
  bool finds_cuts_again() const override { return true; }
  void leave_root() override { is_at_root_ = false; }
  bool separate(milp::Model& model, const milp::Point& point) override;

  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 private:
  /// Whether the traffic fits. What forbids it, or what its routing must cost, goes to the cutter.
  bool try_fit(const std::vector<double>& capacities) const;
  bool separate_by_routing(milp::Model& model, Rounding& point);
  void search_sharing(const std::vector<double>& capacities);
  bool has_stalled(double value);
  std::size_t most_rows() const;

  const Task& task_;
  Cutter& cutter_;
  Fitter& fitter_;
  Deadline deadline_;
  Listeners listeners_;
  Purchases purchases_;
  milp::Term routing_cost_{0, {}};
  std::vector<double> inner_;
  std::optional<SharingFinder> sharing_;
  bool is_at_root_ = true;
  /// The LP's value at each search of the root.
  std::vector<double> root_values_;
  std::size_t calls_ = 0;
};

}  // namespace survopt::capacity
