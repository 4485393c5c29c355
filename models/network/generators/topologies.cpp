#include "survopt/models/network/generators/topologies.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/connected_components.hpp>
#include <fmt/format.h>

#include <numbers>
#include <set>

namespace survopt::generators {
namespace {

constexpr double drawing_size = 1000;

Position rounded_position(double x, double y) { return {std::round(10 * x) / 10, std::round(10 * y) / 10}; }

Edge random_pair(std::size_t nodes, Random& random) {
  const std::size_t one = random.below(nodes);
  const std::size_t other = (one + 1 + random.below(nodes - 1)) % nodes;
  return std::minmax(one, other);
}

bool is_two_connected(std::size_t nodes, const std::set<Edge>& edges) {
  const boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(edges.begin(), edges.end(), nodes);
  std::vector<std::size_t> component(nodes);
  std::vector<std::size_t> cut_nodes;
  boost::articulation_points(graph, std::back_inserter(cut_nodes));
  return cut_nodes.empty() && boost::connected_components(graph, component.data()) == 1;
}

}  // namespace

std::vector<Edge> random_edges(std::size_t nodes, Random& random) {
  std::set<Edge> edges;
  std::vector<std::size_t> degree(nodes);
  // The costly test waits until every node has two links, when it nearly always passes.
  for (std::size_t short_of_two = nodes; short_of_two > 0 || !is_two_connected(nodes, edges);) {
    const Edge edge = random_pair(nodes, random);
    if (!edges.insert(edge).second) continue;
    for (const std::size_t end : {edge.first, edge.second}) {
      if (++degree[end] == 2) --short_of_two;
    }
  }
  return {edges.begin(), edges.end()};
}

std::vector<Edge> ring_with_chords(std::size_t nodes, std::size_t edges, Random& random) {
  std::set<Edge> chosen{{0, nodes - 1}};
  for (std::size_t node = 1; node < nodes; ++node) chosen.emplace(node - 1, node);
  while (chosen.size() < edges) chosen.insert(random_pair(nodes, random));
  return {chosen.begin(), chosen.end()};
}

Network make_network(const std::vector<Position>& positions, std::vector<Edge> edges) {
  std::vector<Node> nodes;
  for (const Position& position : positions) {
    nodes.push_back({.id = fmt::format("n{}", nodes.size() + 1), .position = position});
  }
  std::ranges::sort(edges);
  std::vector<Link> links;
  for (const auto& [from, to] : edges)
    links.push_back({fmt::format("L{}", links.size() + 1), NodeId(from), NodeId(to)});
  return {std::move(nodes), std::move(links)};
}

Network random_network(std::size_t nodes, Random& random) {
  std::vector<Position> positions;
  while (positions.size() < nodes) {
    const double x = random.uniform(0, drawing_size);
    positions.push_back(rounded_position(x, random.uniform(0, drawing_size)));
  }
  return make_network(positions, random_edges(nodes, random));
}

Network ring_network(std::size_t nodes, Random& random) {
  constexpr double radius = drawing_size / 2;
  std::vector<Position> positions;
  while (positions.size() < nodes) {
    const double place = static_cast<double>(positions.size()) + random.uniform(-0.3, 0.3);
    const double angle = 2 * std::numbers::pi * place / static_cast<double>(nodes);
    positions.push_back(rounded_position(radius * (1 + std::cos(angle)), radius * (1 + std::sin(angle))));
  }
  return make_network(positions, ring_with_chords(nodes, nodes, random));
}

}  // namespace survopt::generators
