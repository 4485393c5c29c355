#pragma once

#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/delay/island_graph.hpp"

namespace survopt::delay {

/// The paper's model for one demand, mended: three disjoint paths in the island graph, within either bound or both.
/// The model does not see that one cut can slow two islands of a part, so routes that fail the replay are cut off.
class Ilp : public Formulation<Parts> {
 public:
  enum class Rows : std::uint8_t {
    /// As printed, with a row for each arc.
    per_arc,
    /// Summed over the arcs out of a node, of which a part takes one at most. Fewer rows, and a stronger LP.
    per_node
  };

  Ilp(IslandGraph graph, Rows rows) : graph_(std::move(graph)), rows_(rows) {}

  void build(milp::Model& model) override;
  solvers::Effort effort() const override { return solvers::Effort::branch_only; }
  bool is_lazy() const override { return true; }
  bool separate(milp::Model& model, const milp::Point& point) override;
  bool encode(const Parts& parts, milp::Point& point) const override;
  std::optional<Parts> decode(const milp::Point& point) const override;

 private:
  void add_paths(milp::Model& model);
  void add_capacities(milp::Model& model) const;
  void add_increases(milp::Model& model);
  void add_voltages(milp::Model& model);
  void add_differential_bound(milp::Model& model) const;

  /// The sum of `term(arc)` over the arcs out of the node.
  template <class Term>
  milp::Expression sum_out(NodeId node, const Term& term) const;
  milp::Expression leaves(std::size_t part, NodeId node) const;
  milp::Expression delay_of(std::size_t part) const;
  double voltage_step() const { return 1.0 / static_cast<double>(graph_.network().nodes().size()); }
  std::optional<ArcPaths> paths_at(const milp::Point& point) const;

  IslandGraph graph_;
  Rows rows_;
  /// The delay, in ms, that the model counts as 1.
  double unit_ = 1;
  Axis<> parts_;
  Axis<> arcs_;
  std::vector<std::vector<std::size_t>> into_;
  milp::Variables<std::size_t, std::size_t> takes_;
  milp::Variables<std::size_t> increase_;
  /// Only with a differential bound.
  milp::Variables<std::size_t, std::size_t> voltage_;
  milp::Variables<std::size_t, NodeId> visits_;
};

}  // namespace survopt::delay
