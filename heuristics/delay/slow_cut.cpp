#include "survopt/heuristics/delay/slow_cut.hpp"

#include "survopt/models/graph/min_cost_flow.hpp"

namespace survopt::delay {

std::optional<SlowCut> find_slow_cut(const IslandGraph& graph) {
  std::optional<SlowCut> cut;
  MinCostFlow flow(graph.network().nodes().size());
  double parts_left = coded::part_count;
  double let_in = -infinity;
  // Each round lets in the islands up to the least that crosses the last cut, until the flow of three gets through.
  for (double most = graph.lenient().max_differential; most < infinity; most = cut->increase) {
    for (const Arc& arc : graph.arcs()) {
      if (arc.increase > let_in && arc.increase <= most) flow.add_arc(arc.from, arc.to, 1, 0);
    }
    let_in = most;
    parts_left -= flow.send(graph.demand().from, graph.demand().to, parts_left);
    if (parts_left == 0) break;
    cut.emplace();
    for (const Arc& arc : graph.arcs()) {
      cut->crossed_by.push_back(arc.increase > most && flow.on_source_side(arc.from) && !flow.on_source_side(arc.to));
      if (cut->crossed_by.back()) cut->increase = std::min(cut->increase, arc.increase);
    }
  }
  return cut;
}

}  // namespace survopt::delay
