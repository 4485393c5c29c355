#pragma once

#include "survopt/formulations/capacity/cutter.hpp"
#include "survopt/formulations/formulation.hpp"

namespace survopt::capacity {

/// A model that has the routes as well as the purchases. It is whole as it stands; with a cutter, it is tighter.
class RoutedModel : public Formulation<Plan> {
 public:
  bool wants_branch_and_cut() const override { return cutter_ && std::getenv("RBC"); }
  solvers::Effort effort() const override {
    return std::getenv("RBO") ? solvers::Effort::branch_only : solvers::Effort::standard;
  }
  bool is_lazy() const override { return cutter_ != nullptr; }
  bool separate(milp::Model& model, const milp::Point& point) override {
    if (cutter_ == nullptr || is_in_tree_) return false;
    Rounding rounding(task_, purchases_, model, point, {0, {}});
    if (rounding.is_whole()) return false;
    cutter_->search(rounding, task_.network().nodes().size());
    return cutter_->add_rows(rounding, model, 30);
  }

  void leave_root() override { is_in_tree_ = true; }

 protected:
  RoutedModel(const Task& task, Cutter* cutter) : task_(task), cutter_(cutter) {}

  const Task& task() const { return task_; }
  const Purchases& purchases() const { return purchases_; }
  void add_purchases(milp::Model& model) { purchases_ = Purchases(model, task_); }
  /// A flow's size in the task's scale.
  double size(FlowId flow) const { return task_[flow].size / task_.scale(); }

 private:
  const Task& task_;
  Cutter* cutter_;
  bool is_in_tree_ = false;
  Purchases purchases_;
};

}  // namespace survopt::capacity
