#pragma once

#include "survopt/formulations/capacity/cutter.hpp"
#include "survopt/formulations/formulation.hpp"

namespace survopt::capacity {

/// A model that has the routes as well as the purchases. It is whole as it stands; with a cutter, it is tighter.
class RoutedModel : public Formulation<Plan> {
 public:
  bool is_lazy() const override { return cutter_ != nullptr; }
  bool separate(milp::Model& model, const milp::Point& point) override {
    if (cutter_ == nullptr) return false;
    Rounding rounding(task_, purchases_, model, point, {0, {}});
    if (rounding.is_whole()) return false;
    cutter_->search(rounding, task_.network().nodes().size());
    return cutter_->add_rows(rounding, model, 30);
  }

 protected:
  RoutedModel(const Task& task, Cutter* cutter) : task_(task), cutter_(cutter) {}

  const Task& task() const { return task_; }
  const Purchases& purchases() const { return purchases_; }
  void add_purchases(milp::Model& model) { purchases_ = Purchases(model, task_, /*has_routes=*/true); }
  /// The capacity of the channel's link.
  milp::Expression capacity(ChannelId channel) const { return purchases_.capacity(task_.link_of(channel)); }
  /// A flow's size in the task's scale.
  double size(FlowId flow) const { return task_[flow].size / task_.scale(); }

 private:
  const Task& task_;
  Cutter* cutter_;
  Purchases purchases_;
};

}  // namespace survopt::capacity
