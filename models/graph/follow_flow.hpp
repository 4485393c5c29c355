#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace survopt {

/// The edges of one loop-free path of a flow, or nothing if the flow ends short of the target. `take_edge(node)` uses
/// up a unit on an edge out of the node and returns that edge and its head, or nothing. Cycles on the way are dropped.
template <class Edge, class TakeEdge>
std::optional<std::vector<Edge>> follow_flow(std::size_t source, std::size_t target, const TakeEdge& take_edge) {
  std::vector<Edge> path;
  std::vector<std::size_t> visited{source};
  while (visited.back() != target) {
    const auto taken = take_edge(visited.back());
    if (!taken) return std::nullopt;
    path.push_back(taken->first);
    visited.push_back(taken->second);
    const std::size_t first_visit = std::ranges::find(visited, visited.back()) - visited.begin();
    visited.resize(first_visit + 1);
    path.resize(first_visit);
  }
  return path;
}

}  // namespace survopt
