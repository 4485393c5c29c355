#pragma once

#include "survopt/models/milp/model.hpp"

namespace survopt {

/// Duplex edges over nodes of the caller's own numbering, such as lightpaths between routers.
struct FlowGraph {
  Axis<> nodes;
  Axis<> edges;
  std::vector<std::pair<std::size_t, std::size_t>> ends;
};

/// A commodity: what one node sends to each of some others.
struct Shipment {
  std::string label;
  std::size_t source = 0;
  std::vector<std::pair<std::size_t, double>> deliveries;
};

/// Fractional flows of several commodities on a duplex graph. Capacity rows are left to the caller.
class MulticommodityFlow {
 public:
  MulticommodityFlow() = default;
  /// Adds the variables `name[commodity, edge, direction]` and the rows `name_conserved[commodity, node]`.
  MulticommodityFlow(milp::Model& model, const std::string& name, const FlowGraph& graph,
                     const std::vector<Shipment>& shipments);

  const Axis<>& commodities() const { return commodities_; }
  /// 0 runs from an edge's first end to its second, and 1 back.
  static Axis<> directions() { return Axis<>(std::vector<std::string>{"forward", "back"}); }

  milp::Variable on(std::size_t commodity, std::size_t edge, std::size_t direction) const {
    return flow_(commodity, edge, direction);
  }
  /// All commodities in both directions.
  milp::Expression load(std::size_t edge) const;
  /// The commodity's flow out of a node.
  milp::Expression leaving(std::size_t commodity, std::size_t node) const;

  /// In a start: leaves the flows for the pipeline to find.
  void leave_open(milp::Point& point) const;

 private:
  Axis<> commodities_;
  milp::Variables<std::size_t, std::size_t, std::size_t> flow_;
  /// For each node, its edges and the direction in which they leave it.
  std::vector<std::vector<std::pair<std::size_t, std::size_t>>> exits_;
};

}  // namespace survopt
