#pragma once

// The question, its answer, and the check of an answer.

#include <survopt/survopt.hpp>

namespace backbone {

using namespace survopt;

/// Which links to build, at the least cost, so that all nodes stay connected when any one link is cut.
struct Task {
  const Network& network;
};

struct Plan {
  /// For each link.
  std::vector<bool> built;
};

/// A node that the built links, less the cut one, do not join to the first node.
inline std::optional<NodeId> stranded_node(const Network& network, const Plan& plan, LinkId cut) {
  std::vector<bool> reached(network.nodes().size());
  std::vector<NodeId> waiting{NodeId(0)};
  reached[0] = true;
  while (!waiting.empty()) {
    const NodeId node = waiting.back();
    waiting.pop_back();
    for (const Step& step : network.out(node)) {
      if (!plan.built[step.link] || step.link == cut || reached[step.node]) continue;
      reached[step.node] = true;
      waiting.push_back(step.node);
    }
  }
  const auto missed = std::find(reached.begin(), reached.end(), false);
  return missed == reached.end() ? std::nullopt : std::optional(NodeId(missed - reached.begin()));
}

/// Cuts every link in turn.
inline Verdict replay(const Network& network, const Plan& plan) {
  Verdict verdict;
  for (const LinkId link : network.links()) {
    if (const std::optional<NodeId> node = stranded_node(network, plan, link))
      return Verdict::failed("without link " + network[link].id + ", no way joins " +
                             pair_name(network, NodeId(0), *node));
    if (plan.built[link]) verdict.cost += network[link].cost;
  }
  return verdict;
}

inline Plan all_links(const Network& network) { return {std::vector<bool>(network.links().size(), true)}; }

}  // namespace backbone
