#include "survopt/formulations/blocks/multicommodity.hpp"

namespace survopt {

MulticommodityFlow::MulticommodityFlow(milp::Model& model, const std::string& name, const FlowGraph& graph,
                                       const std::vector<Shipment>& shipments)
    : exits_(graph.nodes.size()) {
  for (const std::size_t edge : graph.edges) {
    exits_[graph.ends[edge].first].emplace_back(edge, 0);
    exits_[graph.ends[edge].second].emplace_back(edge, 1);
  }
  std::vector<std::string> labels;
  labels.reserve(shipments.size());
  for (const Shipment& shipment : shipments) labels.push_back(shipment.label);
  commodities_ = Axis<>(std::move(labels));

  flow_ = model.add_variables(name, milp::product(commodities_, graph.edges, directions()), milp::VariableSpec{});
  model.add_rows(
      name + "_conserved", milp::product(commodities_, graph.nodes), [&](std::size_t commodity, std::size_t node) {
        double supply = 0;
        for (const auto& [target, amount] : shipments[commodity].deliveries) {
          if (node == shipments[commodity].source) supply += amount;
          if (node == target) supply -= amount;
        }
        const milp::Expression entering =
            milp::sum(exits_[node], [&](const auto& exit) { return on(commodity, exit.first, 1 - exit.second); });
        return leaving(commodity, node) - entering == supply;
      });
}

milp::Expression MulticommodityFlow::load(std::size_t edge) const {
  return milp::sum(commodities_, [&](std::size_t commodity) { return on(commodity, edge, 0); }) +
         milp::sum(commodities_, [&](std::size_t commodity) { return on(commodity, edge, 1); });
}

milp::Expression MulticommodityFlow::leaving(std::size_t commodity, std::size_t node) const {
  return milp::sum(exits_[node], [&](const auto& exit) { return on(commodity, exit.first, exit.second); });
}

void MulticommodityFlow::leave_open(milp::Point& point) const {
  for (const milp::Variable variable : flow_.all()) point.leave_open(variable);
}

}  // namespace survopt
