#include "survopt/heuristics/diversity/parts.hpp"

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
  Parts parts(count);
  std::vector<Hop*> walk;
  walk.reserve(hops.size());
  for (Part& part : parts) {
    walk.clear();
    for (NodeId here = demand.from; here != demand.to;) {
      const auto start = std::ranges::find(starts, here);
      if (start == starts.end()) return std::nullopt;
      *start = {};
      walk.push_back(&hops[start - starts.begin()]);
      here = walk.back()->to;
      walk.erase(std::ranges::find(walk, here, &Hop::from), walk.end());
    }
    for (Hop* hop : walk) append(part, std::move(*hop));
  }
  return parts;
}

Parts one_plus_one(const Segment& pair) { return {Part{Segment{pair[0]}}, Part{Segment{pair[1]}}, Part{pair}}; }

}  // namespace survopt::coded
