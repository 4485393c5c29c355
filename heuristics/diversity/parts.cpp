#include "survopt/heuristics/diversity/parts.hpp"

#include "survopt/models/graph/follow_flow.hpp"

namespace survopt::coded {

void append(Part& part, Hop hop) {
  if (!hop.link.valid()) {
    part.push_back(std::move(hop.island));
    return;
  }
  if (part.empty() || is_island(part.back())) part.emplace_back(1);
  part.back().front().push_back(hop.link);
}

std::optional<Parts> string_hops(std::vector<Hop> hops, const Demand& demand, std::size_t count) {
  // Each hop's start, apart from the hop so that the search is quick, and invalid once the hop is taken.
  std::vector<NodeId> starts;
  starts.reserve(hops.size());
  for (const Hop& hop : hops) starts.push_back(hop.from);
  const auto take_hop = [&](std::size_t node) -> std::optional<std::pair<Hop*, NodeId>> {
    const auto start = std::ranges::find(starts, NodeId(node));
    if (start == starts.end()) return std::nullopt;
    *start = {};
    Hop& hop = hops[start - starts.begin()];
    return {{&hop, hop.to}};
  };
  Parts parts(count);
  for (Part& part : parts) {
    const std::optional<std::vector<Hop*>> walk = follow_flow<Hop*>(demand.from, demand.to, take_hop);
    if (!walk) return std::nullopt;
    for (Hop* hop : *walk) append(part, std::move(*hop));
  }
  return parts;
}

Parts one_plus_one(const Segment& pair) { return {Part{Segment{pair[0]}}, Part{Segment{pair[1]}}, Part{pair}}; }

}  // namespace survopt::coded
