#include "survopt/heuristics/spare/useful_arcs.hpp"

namespace survopt::spare {

// A plan costs at least the bound, plus what each backup pays at the prices beyond its shortest path.
UsefulArcs::UsefulArcs(const Task& task, const Prices& prices, double bound, double cutoff, const Deadline& deadline)
    : arcs_(task.network().arcs().size()) {
  const Network& network = task.network();
  const double slack = cutoff - bound + tolerance_of::rounding * bound;
  ShortestPaths outward(network);
  ShortestPaths inward(network);
  std::vector<double> lengths;
  for (const FlowId id : task.flows()) {
    deadline.check("reducing the model");
    const Flow& flow = task[id];
    prices.lengths(task, flow, lengths);
    // A path passes neither of its ends on the way.
    outward.from(flow.from,
                 [&](const Step& step) { return network.tail(step.arc) == flow.to ? infinity : lengths[step.link]; });
    inward.to(flow.to,
              [&](const Step& step) { return network.head(step.arc) == flow.from ? infinity : lengths[step.link]; });
    for (const ArcId arc : network.arcs()) {
      const NodeId tail = network.tail(arc);
      const NodeId head = network.head(arc);
      const LinkId link = network.link_of(arc);
      const double detour = outward.distance(tail) + lengths[link] + inward.distance(head) - outward.distance(flow.to);
      is_useful_.push_back(tail != flow.to && head != flow.from && detour < infinity && flow.volume * detour <= slack &&
                           !exceeds(flow.volume, task.room(link)) &&
                           !exceeds(network[link].cost * task.in_modules(flow.volume), cutoff));
      count_ += is_useful_.back() ? 1 : 0;
    }
  }
}

}  // namespace survopt::spare
