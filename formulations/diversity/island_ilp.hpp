#pragma once

#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/diversity/parts.hpp"
#include "survopt/models/plans/diversity.hpp"

namespace survopt::diversity {

/// The model for one demand when only some nodes can split or merge. Plain links and islands carry a flow of 3
/// together, and each island is a flow of 2 from one splitter to one merger. A part starts at most one island at a
/// splitter and ends at most one at a merger, so each node of the smaller of the two sets anchors three.
class IslandIlp : public Formulation<Parts> {
 public:
  IslandIlp(const Network& network, const Options& options, const Demand& demand);

  void build(milp::Model& model) override;
  solvers::Effort effort() const override { return solvers::Effort::branch_only; }
  bool encode(const Parts& parts, milp::Point& point) const override;
  std::optional<Parts> decode(const milp::Point& point) const override;

 private:
  NodeId anchor(std::size_t island) const { return anchors_[island / coded::part_count]; }
  milp::Expression in_use(std::size_t island) const;
  /// The islands that start at the node, less those that end there.
  milp::Expression net_start(std::size_t island, NodeId node) const;
  milp::Expression on(std::size_t flow, LinkId link) const;
  milp::Expression net_out(std::size_t flow, NodeId node) const;
  void add_variables(milp::Model& model);
  void encode_path(std::size_t flow, NodeId from, const Path& path, milp::Point& point) const;

  const Network& network_;
  const Demand& demand_;
  bool anchors_split_ = true;
  std::vector<NodeId> anchors_;
  std::vector<bool> is_far_end_;
  Axis<> islands_;
  /// The flow of the plain links comes after those of the islands.
  std::size_t plain_ = 0;
  milp::Variables<std::size_t, ArcId> flow_;
  milp::Variables<std::size_t, NodeId> far_end_;
};

}  // namespace survopt::diversity
