#pragma once

#include <functional>

#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/delay/island_graph.hpp"

namespace survopt::delay {

/// The blocks of the models for one demand: three disjoint paths in the island graph, within either bound or both.
/// No such model sees that one cut can slow two islands of a part, so routes that fail the replay are cut off.
class PathModel : public Formulation<Parts> {
 public:
  explicit PathModel(IslandGraph graph);

  solvers::Effort effort() const override { return solvers::Effort::branch_only; }
  bool is_lazy() const override { return true; }
  bool separate(milp::Model& model, const milp::Point& point) override;
  bool encode(const Parts& parts, milp::Point& point) const override;
  std::optional<Parts> decode(const milp::Point& point) const override;

 protected:
  /// What is 1 if the part passes the node.
  using Visited = std::function<milp::Expression(std::size_t part, NodeId node)>;

  void add_paths(milp::Model& model);
  void add_capacities(milp::Model& model) const;
  /// Only the variables. The builder says what bounds them from below.
  void add_increases(milp::Model& model);
  /// Adds nothing if there is no such bound.
  void add_qos_bound(milp::Model& model) const;

  bool has_differential_bound() const { return graph_.options().max_differential < infinity; }
  void add_voltages(milp::Model& model);
  void forbid_cycles(milp::Model& model, const Visited& visited) const;
  void add_differential_bound(milp::Model& model) const;

  /// The sum of `term(arc)` over the arcs out of the node.
  template <class Term>
  milp::Expression sum_out(NodeId node, const Term& term) const {
    milp::Expression total;
    for (std::size_t arc = graph_.first_out(node); arc < graph_.end_out(node); ++arc) total += term(arc);
    return total;
  }
  milp::Expression leaves(std::size_t part, NodeId node) const;
  /// The arc's increase if the part takes it, and else 0.
  milp::Expression increase_on(std::size_t part, std::size_t arc) const;

  IslandGraph graph_;
  Axis<> parts_;
  Axis<> arcs_;
  milp::Variables<std::size_t, std::size_t> takes_;
  milp::Variables<std::size_t> increase_;

 private:
  milp::Expression delay_of(std::size_t part) const;
  double voltage_step() const { return 1.0 / static_cast<double>(graph_.network().nodes().size()); }
  std::optional<ArcPaths> paths_at(const milp::Point& point) const;

  /// The delay, in ms, that the model counts as 1.
  double unit_ = 1;
  std::vector<std::vector<std::size_t>> into_;
  /// Only with a differential bound.
  milp::Variables<std::size_t, std::size_t> voltage_;
};

}  // namespace survopt::delay
