#include "survopt/models/graph/edge_lists.hpp"

#include <algorithm>
#include <numeric>

namespace survopt {
namespace {

/// A depth-first forest, with Tarjan's low points.
struct DepthFirstForest {
  /// The vertices in order of discovery, and each one's place in that order, from 1.
  std::vector<std::size_t> order;
  std::vector<std::size_t> place;
  /// A root is its own parent.
  std::vector<std::size_t> parent;
  /// The earliest place that an edge from the vertex's subtree reaches.
  std::vector<std::size_t> low;

  DepthFirstForest(std::size_t vertices, const EdgeList& edges) : place(vertices), parent(vertices), low(vertices) {
    std::vector<std::size_t> start(vertices + 1);
    for (const auto& [one, other] : edges) {
      ++start[one];
      ++start[other];
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<std::size_t> adjacent(2 * edges.size());
    for (const auto& [one, other] : edges) {
      adjacent[--start[one]] = other;
      adjacent[--start[other]] = one;
    }
    std::vector<std::size_t> next = start;
    order.reserve(vertices);
    for (std::size_t root = 0; root < vertices; ++root) {
      if (place[root] != 0) continue;
      discover(root, root);
      for (std::size_t vertex = root; vertex != root || next[root] < start[root + 1];) {
        if (next[vertex] == start[vertex + 1]) {
          low[parent[vertex]] = std::min(low[parent[vertex]], low[vertex]);
          vertex = parent[vertex];
        } else if (const std::size_t other = adjacent[next[vertex]++]; place[other] == 0) {
          discover(other, vertex);
          vertex = other;
        } else {
          low[vertex] = std::min(low[vertex], place[other]);
        }
      }
    }
  }

  void discover(std::size_t vertex, std::size_t from) {
    order.push_back(vertex);
    place[vertex] = low[vertex] = order.size();
    parent[vertex] = from;
  }
};

}  // namespace

std::vector<std::size_t> components_of(std::size_t vertices, const EdgeList& edges) {
  std::vector<std::size_t> lower(vertices);
  std::iota(lower.begin(), lower.end(), 0);
  const auto lowest = [&](std::size_t vertex) {
    while (lower[vertex] != vertex) vertex = lower[vertex] = lower[lower[vertex]];
    return vertex;
  };
  for (const auto& [one, other] : edges) {
    const auto [low, high] = std::minmax({lowest(one), lowest(other)});
    lower[high] = low;
  }
  for (std::size_t& vertex : lower) vertex = lower[vertex];
  return lower;
}

std::vector<std::vector<std::size_t>> blocks_of(std::size_t vertices, const EdgeList& edges) {
  const DepthFirstForest forest(vertices, edges);
  // The block of the edge by which each vertex was discovered.
  std::vector<std::size_t> block_above(vertices);
  std::size_t count = 0;
  for (const std::size_t vertex : forest.order) {
    const std::size_t parent = forest.parent[vertex];
    if (parent != vertex)
      block_above[vertex] = forest.low[vertex] >= forest.place[parent] ? count++ : block_above[parent];
  }
  std::vector<std::vector<std::size_t>> blocks(count);
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const auto [one, other] = edges[edge];
    blocks[block_above[forest.place[one] > forest.place[other] ? one : other]].push_back(edge);
  }
  return blocks;
}

std::vector<std::vector<std::size_t>> light_cuts(std::size_t vertices, const EdgeList& edges,
                                                 const std::vector<double>& weights, double limit) {
  std::vector<std::vector<double>> between(vertices, std::vector<double>(vertices));
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const auto [one, other] = edges[edge];
    between[one][other] = between[other][one] += weights[edge];
  }
  std::vector<std::size_t> unmerged(vertices);
  std::iota(unmerged.begin(), unmerged.end(), 0);
  std::vector<std::size_t> merged_into = unmerged;
  std::vector<std::vector<std::size_t>> cuts;
  for (; unmerged.size() > 1; unmerged.pop_back()) {
    // In the order of greatest attachment to those before, the last vertex alone is a lightest cut from its
    // predecessor.
    std::vector<double> attachment(vertices);
    for (auto next = unmerged.begin(); next != unmerged.end(); ++next) {
      std::iter_swap(next,
                     std::ranges::max_element(next, unmerged.end(), {}, [&](std::size_t v) { return attachment[v]; }));
      for (auto later = next + 1; later != unmerged.end(); ++later) attachment[*later] += between[*next][*later];
    }
    const std::size_t last = unmerged.back();
    const std::size_t kept = unmerged[unmerged.size() - 2];
    if (attachment[last] < limit) {
      std::vector<std::size_t>& cut = cuts.emplace_back();
      for (std::size_t edge = 0; edge < edges.size(); ++edge) {
        if ((merged_into[edges[edge].first] == last) != (merged_into[edges[edge].second] == last)) cut.push_back(edge);
      }
    }
    std::ranges::replace(merged_into, last, kept);
    for (const std::size_t vertex : unmerged) between[vertex][kept] = between[kept][vertex] += between[last][vertex];
  }
  return cuts;
}

}  // namespace survopt
