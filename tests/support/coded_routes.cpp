#include "support/coded_routes.hpp"

#include <doctest/doctest.h>

namespace survopt::test {

Instance with_links_changed(const Network& network, const Demand& demand, const std::function<void(Link&)>& change) {
  std::vector<Node> nodes;
  std::vector<Link> links;
  for (const NodeId node : network.nodes()) nodes.push_back(network[node]);
  for (const LinkId link : network.links()) change(links.emplace_back(network[link]));
  return {"changed", Network(nodes, links, network.directed()), {demand}};
}

std::vector<coded::Segment> all_islands(const Network& network, NodeId from, NodeId to) {
  const std::vector<Path> paths = all_paths(network, from, to);
  std::vector<coded::Segment> islands;
  for (auto one = paths.begin(); one != paths.end(); ++one) {
    for (auto other = one + 1; other != paths.end(); ++other) {
      if (std::ranges::find_first_of(*one, *other) == one->end()) islands.push_back({*one, *other});
    }
  }
  return islands;
}

std::vector<coded::Part> all_parts(const Network& network, const Demand& demand,
                                   const std::function<std::vector<coded::Segment>(NodeId, NodeId)>& islands) {
  std::vector<std::vector<std::pair<NodeId, coded::Segment>>> leaving(network.nodes().size());
  for (const NodeId from : network.nodes()) {
    for (const Step& step : network.out(from)) leaving[from].emplace_back(step.node, coded::Segment{{step.link}});
    for (const NodeId to : network.nodes()) {
      if (to == from) continue;
      for (const coded::Segment& island : islands(from, to)) leaving[from].emplace_back(to, island);
    }
  }
  std::vector<coded::Part> parts;
  coded::Part part;
  std::vector<bool> visited(leaving.size());
  const std::function<void(NodeId)> extend = [&](NodeId node) {
    if (node == demand.to) {
      parts.push_back(part);
      return;
    }
    visited[node] = true;
    for (const auto& [next, segment] : leaving[node]) {
      if (visited[next]) continue;
      part.push_back(segment);
      extend(next);
      part.pop_back();
    }
    visited[node] = false;
  };
  extend(demand.from);
  return parts;
}

double shortest_triple(const Network& network, std::vector<coded::Part> parts,
                       const std::function<bool(const coded::Part&, const coded::Part&)>& go_together,
                       const std::function<bool(const coded::Parts&)>& accept) {
  std::vector<std::pair<double, coded::Part>> sorted;
  for (coded::Part& part : parts) {
    const double length = coded::length(network, {part});
    sorted.emplace_back(length, std::move(part));
  }
  std::ranges::sort(sorted);
  double best = infinity;
  for (auto first = sorted.begin(); first != sorted.end() && 3 * first->first < best; ++first) {
    std::vector<decltype(first)> partners;
    for (auto other = first; other != sorted.end() && 2 * first->first + other->first < best; ++other) {
      if (go_together(first->second, other->second)) partners.push_back(other);
    }
    for (std::size_t second = 0; second < partners.size(); ++second) {
      for (std::size_t third = second; third < partners.size(); ++third) {
        const double length = first->first + partners[second]->first + partners[third]->first;
        if (length >= best) break;
        const coded::Part& one = partners[second]->second;
        const coded::Part& other = partners[third]->second;
        if (go_together(one, other) && accept({first->second, one, other})) best = length;
      }
    }
  }
  return best;
}

bool share_a_plain_link(const coded::Part& one, const coded::Part& other) {
  return std::ranges::any_of(one, [&](const coded::Segment& segment) {
    return !coded::is_island(segment) && std::ranges::count(other, segment) > 0;
  });
}

void check_against_optimum(const Result& result, double optimum, bool exact) {
  CAPTURE(result.method);
  CAPTURE(optimum);
  CHECK(result.record.failure == "");
  if (exact) CHECK(to_string(result.status) == (optimum == infinity ? "infeasible" : "optimal"));
  if (result.status == Status::infeasible) CHECK(optimum == infinity);
  if (result.bound) CHECK(*result.bound <= optimum + 1e-6);
  if (result.objective) CHECK(*result.objective >= optimum - 1e-6);
  if (result.status == Status::optimal) CHECK(*result.objective == doctest::Approx(optimum));
}

}  // namespace survopt::test
