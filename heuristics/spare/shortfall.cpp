#include "survopt/heuristics/spare/shortfall.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "survopt/models/base/text.hpp"

namespace survopt::spare {
namespace {

std::optional<std::string> overfilled_by_given_paths(const Task& task) {
  const Network& network = task.network();
  std::vector<double> load(network.links().size());
  for (const Demand& demand : task.instance().demands()) {
    for (const LinkId link : demand.working) load[link] += demand.volume;
  }
  for (const LinkId link : network.links()) {
    if (!exceeds(load[link], network[link].capacity)) continue;
    return fmt::format("the given working paths put {} on link {}, whose capacity is {}", format_number(load[link]),
                       printable(network[link].id), format_number(network[link].capacity));
  }
  return std::nullopt;
}

/// `touching` are the flows with an end at one of the two nodes.
std::optional<std::string> shortfall_around(const Task& task, NodeId first, NodeId second, bool outward,
                                            const std::vector<FlowId>& touching) {
  const Network& network = task.network();
  const auto is_inside = [&](NodeId node) { return node == first || node == second; };
  const auto crosses = [&](NodeId from, NodeId to) {
    return is_inside(from) != is_inside(to) && (!network.directed() || is_inside(from) == outward);
  };
  std::set<LinkId> cut;
  std::set<FailureId> failures;
  for (const NodeId node : {first, second}) {
    for (const Step& step : outward ? network.out(node) : network.in(node)) {
      if (is_inside(step.node)) continue;
      cut.insert(step.link);
      failures.insert(task.failures().cutting(step.link).begin(), task.failures().cutting(step.link).end());
    }
  }
  for (const FailureId id : failures) {
    const Failure& failure = task.failures()[id];
    double capacity = 0;
    for (const LinkId link : cut)
      capacity += std::ranges::binary_search(failure.links, link) ? 0 : network[link].capacity;
    double traffic = 0;
    for (const FlowId each : touching) {
      const Flow& flow = task[each];
      if (crosses(flow.from, flow.to) && failure.node != flow.from && failure.node != flow.to) traffic += flow.volume;
    }
    if (!exceeds(traffic, capacity)) continue;
    return fmt::format("after the failure of {}, the links {} {}{} have a capacity of {} for {} of traffic",
                       failure.name, outward ? "out of" : "into", quote(network[first].id),
                       first == second ? "" : " and " + quote(network[second].id), format_number(capacity),
                       format_number(traffic));
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_shortfall(const Task& task, const Deadline& deadline) {
  if (auto reason = overfilled_by_given_paths(task)) return reason;

  const Network& network = task.network();
  std::vector<std::vector<FlowId>> ending(network.nodes().size());
  for (const FlowId flow : task.flows()) {
    for (const NodeId end : {task[flow].from, task[flow].to}) ending[end].push_back(flow);
  }
  std::vector<std::pair<NodeId, NodeId>> sides;
  for (const NodeId node : network.nodes()) sides.emplace_back(node, node);
  for (const LinkId link : network.links()) sides.emplace_back(network[link].from, network[link].to);

  for (const auto& [first, second] : sides) {
    if (deadline.passed()) break;
    std::vector<FlowId> touching = ending[first];
    if (second != first) touching.insert(touching.end(), ending[second].begin(), ending[second].end());
    if (auto reason = shortfall_around(task, first, second, true, touching)) return reason;
    if (!network.directed()) continue;
    if (auto reason = shortfall_around(task, first, second, false, touching)) return reason;
  }
  return std::nullopt;
}

}  // namespace survopt::spare
