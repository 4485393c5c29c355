#pragma once

/// What the methods of `capacity` start from: the flows to route, the failures, and each link's tariff.

#include <ranges>

#include "survopt/models/tasks/capacity/tariff.hpp"

namespace survopt::capacity {

using FlowId = Id<struct FlowTag>;
/// What has a load of its own: a link, or with `Directions::each` one direction of it.
using ChannelId = Id<struct ChannelTag>;

struct PathPair {
  Path working;
  Path backup;
};

/// A demand whose ends are connected.
struct Flow {
  NodeId from;
  NodeId to;
  /// The capacity that it takes: its volume over the utilization ceiling.
  double size = 0;
  /// Its place among the plan's routes.
  std::size_t route = 0;
  /// The working path that it must keep, or empty.
  Path given;
  /// The failures that no routing survives: those of the flow's own ends, and those that disconnect the ends. Sorted.
  std::vector<FailureId> stranding;
  /// Paths that are cheap at the links' unit prices, and that the fewest failures cut together.
  PathPair first;
  /// The failures that cut both paths of `first` without stranding the flow. Any pair of paths that is cut by no more
  /// is as good.
  std::vector<FailureId> exposure;
};

/// An instance under the options of `capacity`. The instance must outlive it.
class Task {
 public:
  /// Throws InputError for a link with more installed than its limit, and OutOfTime.
  Task(const Instance& instance, const Options& options, const Deadline& deadline = Deadline::never());

  const Instance& instance() const { return *instance_; }
  const Network& network() const { return instance_->network(); }
  const Options& options() const { return options_; }
  const std::vector<Demand>& demands() const { return demands_; }

  /// Flows of one source follow each other.
  const Axis<FlowId>& flows() const { return flow_axis_; }
  const Flow& operator[](FlowId flow) const { return flows_[flow]; }
  const Axis<FailureId>& failures() const { return failure_axis_; }
  const Failure& operator[](FailureId failure) const { return failures_[failure]; }
  const std::vector<FailureId>& cutting(LinkId link) const { return cutting_[link]; }
  /// The flows that this failure may be allowed to interrupt: those that it strands, and all that have an exposure.
  /// Sorted.
  const std::vector<FlowId>& excused(FailureId failure) const { return excused_[failure]; }
  /// The failures that cut a path. Sorted.
  void list_cutting(const Path& path, std::vector<FailureId>& failures) const;
  /// The failures that cut the working path and leave no backup. Sorted.
  std::vector<FailureId> interrupting(const PathPair& paths) const;
  /// The flows for which the search for a smaller exposure was cut short.
  std::size_t unproven_exposures() const { return unproven_exposures_; }

  const Axis<ChannelId>& channels() const { return channel_axis_; }
  bool has_two_channels() const { return has_two_channels_; }
  ChannelId channel(ArcId arc) const {
    return ChannelId(has_two_channels_ ? std::size_t{arc} : network().link_of(arc));
  }
  LinkId link_of(ChannelId channel) const { return LinkId(has_two_channels_ ? channel / 2 : channel); }
  auto channels_of(LinkId link) const {
    const std::size_t count = has_two_channels_ ? 2 : 1;
    return std::views::iota(count * link, count * (link + 1)) |
           std::views::transform([](std::size_t index) { return ChannelId(index); });
  }
  void list_channels(NodeId from, const Path& path, std::vector<ChannelId>& channels) const;

  const Tariff& tariff(LinkId link) const { return tariffs_[link]; }
  /// For each unit of a flow's size.
  double routing_cost(LinkId link) const { return network()[link].routing_cost * options_.max_utilization; }
  double routing_cost(const Path& path) const;
  bool has_routing_costs() const { return has_routing_costs_; }
  /// The sum of the sizes, which no load is above.
  double total_size() const { return total_size_; }
  /// A power of two near the usual size. Models count capacity in it.
  double scale() const { return scale_; }
  double cost_step() const;

 private:
  void list_flows();
  void find_stranded(FailureId failure);
  void find_first_paths(const Deadline& deadline);

  const Instance* instance_;
  Options options_;
  std::vector<Demand> demands_;
  std::vector<Flow> flows_;
  Axis<FlowId> flow_axis_;
  std::vector<Failure> failures_;
  Axis<FailureId> failure_axis_;
  std::vector<std::vector<FailureId>> cutting_;
  std::vector<std::vector<FlowId>> excused_;
  bool has_two_channels_;
  Axis<ChannelId> channel_axis_;
  std::vector<Tariff> tariffs_;
  bool has_routing_costs_ = false;
  double total_size_ = 0;
  double scale_ = 1;
  std::size_t unproven_exposures_ = 0;
};

}  // namespace survopt::capacity
