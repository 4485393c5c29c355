#pragma once

#include "survopt/formulations/blocks/unit_flows.hpp"
#include "survopt/formulations/capacity/routed_model.hpp"

namespace survopt::capacity {

/// The compact model of traffic on paths: a unit flow for each working path, and one for each backup.
class PathIlp : public RoutedModel {
 public:
  explicit PathIlp(const Task& task, Cutter* cutter = nullptr) : RoutedModel(task, cutter) {}

  /// About how many columns it would have.
  static double columns(const Task& task);

  void build(milp::Model& model) override;
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 private:
  void add_backups(milp::Model& model);
  void add_sharing(milp::Model& model);
  milp::Expression on(const UnitFlows& paths, FlowId flow, ChannelId channel) const;
  /// Whether the failure cuts the working path.
  milp::Expression hit(FlowId flow, FailureId failure) const;
  /// Whether the backup takes the channel and the working path does not.
  milp::Expression extra(FlowId flow, ChannelId channel) const;
  bool threatens(FailureId failure, FlowId flow) const;

  UnitFlows working_;
  UnitFlows backup_;
  milp::Variables<FlowId, FailureId> hit_;
  milp::Variables<FlowId, FailureId> exposed_;
  milp::Variables<FlowId, ChannelId> extra_;
  milp::Variables<FlowId, FailureId, ChannelId> moved_;
  milp::Variables<ChannelId> reserved_;
};

}  // namespace survopt::capacity
