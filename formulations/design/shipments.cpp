#include "survopt/formulations/design/shipments.hpp"

#include "survopt/formulations/blocks/slivers.hpp"

namespace survopt::design {

FlowGraph flow_graph(const Task& task, const std::vector<PairId>& pairs) {
  FlowGraph graph{.nodes = Axis<>(task.routers())};
  std::vector<std::string> labels;
  for (const PairId pair : pairs) {
    graph.ends.emplace_back(task.ends(pair));
    labels.push_back(task.pairs().label(pair));
  }
  graph.edges = Axis<>(std::move(labels));
  return graph;
}

std::vector<Shipment> shipments_by_pair(const Task& task, ScenarioId scenario) {
  std::vector<Shipment> shipments;
  for (const Load& load : task.traffic(scenario)) {
    if (without_sliver(load.amount) == 0) continue;
    shipments.push_back(
        {task.pairs().label(task.pair(load.from, load.to)), load.from, {{load.to, without_sliver(load.amount)}}});
  }
  return shipments;
}

std::vector<Shipment> shipments_by_source(const Task& task, ScenarioId scenario) {
  std::vector<Shipment> shipments;
  for (const Load& load : task.traffic(scenario)) {
    if (without_sliver(load.amount) == 0) continue;
    if (shipments.empty() || RouterId(shipments.back().source) != load.from) {
      shipments.push_back({task.routers().label(load.from), load.from});
    }
    shipments.back().deliveries.emplace_back(load.to, without_sliver(load.amount));
  }
  return shipments;
}

}  // namespace survopt::design
