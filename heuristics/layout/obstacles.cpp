#include "survopt/heuristics/layout/obstacles.hpp"

#include <fmt/format.h>

#include "survopt/heuristics/layout/routing.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/graph/edge_lists.hpp"

namespace survopt::layout {
namespace {

using Obstacle = std::optional<std::string>;

std::string name_of(const Task& task, NodeId router) { return printable(task.network()[router].id); }

EdgeList logical_edges(const Task& task) {
  EdgeList edges;
  for (const LightpathId id : task.lightpaths()) edges.emplace_back(task[id].from, task[id].to);
  return edges;
}

/// The fibres that have a wavelength, but for those that are `down`, which are in order.
EdgeList fibre_edges(const Task& task, const std::vector<LinkId>& down) {
  EdgeList edges;
  for (const LinkId link : task.network().links()) {
    if (task.wavelengths(link) == 0 || std::ranges::binary_search(down, link)) continue;
    edges.emplace_back(task.network()[link].from, task.network()[link].to);
  }
  return edges;
}

/// "routers a and b", for two that the edges do not join.
std::optional<std::string> parted_routers(const Task& task, const EdgeList& edges, NodeId failed = {}) {
  const std::vector<std::size_t> component = components_of(task.network().nodes().size(), edges);
  const NodeId first = task.routers()[task.routers()[0] == failed ? 1 : 0];
  for (const NodeId router : task.routers()) {
    if (router == failed || component[router] == component[first]) continue;
    return fmt::format("routers {} and {}", name_of(task, first), name_of(task, router));
  }
  return std::nullopt;
}

Obstacle disconnection(const Task& task) {
  if (const auto routers = parted_routers(task, logical_edges(task))) {
    return fmt::format("the logical topology is not connected: no logical links join {}", *routers);
  }
  if (const auto routers = parted_routers(task, fibre_edges(task, {}))) {
    return fmt::format("no fibres{} join {}", task.limited_links().empty() ? "" : " with a wavelength", *routers);
  }
  return std::nullopt;
}

Obstacle cut_router(const Task& task) {
  if (!task.options().failures.nodes) return std::nullopt;
  const EdgeList edges = logical_edges(task);
  const auto blocks = blocks_of(task.network().nodes().size(), edges);
  std::vector<const std::vector<std::size_t>*> block_at(task.network().nodes().size());
  for (const std::vector<std::size_t>& block : blocks) {
    for (const std::size_t edge : block) {
      for (const std::size_t router : {edges[edge].first, edges[edge].second}) {
        if (block_at[router] == nullptr) block_at[router] = &block;
        if (block_at[router] == &block) continue;
        return fmt::format("the logical topology falls apart when router {} fails", name_of(task, NodeId(router)));
      }
    }
  }
  return std::nullopt;
}

/// A failure that parts two routers in the fibre layer splits any routes, the shortest among them.
Obstacle fibre_cut(const Task& task, const Deadline& deadline) {
  for (const FailureId id : Routing(task).splitting_failures(deadline)) {
    deadline.check("examining the failures");
    const Failure& failure = task.failures()[id];
    const auto routers = parted_routers(task, fibre_edges(task, failure.links), failure.node);
    if (!routers) continue;
    if (failure.links.size() > 1)
      return fmt::format("the failure of {} leaves no fibres between {}", failure.name, *routers);
    return fmt::format("{} is a bridge: no other fibre{} joins {}", failure.name,
                       task.limited_links().empty() ? "" : " with a wavelength", *routers);
  }
  return std::nullopt;
}

Obstacle logical_bridge(const Task& task) {
  if (task.options().may_protect || !task.options().failures.links) return std::nullopt;
  for (const std::vector<std::size_t>& block : blocks_of(task.network().nodes().size(), logical_edges(task))) {
    if (block.size() > 1) continue;
    const auto [from, to] = task[LightpathId(block.front())];
    return fmt::format("the logical link {} is a bridge: any cut on its path splits the routers",
                       pair_name(task.network(), from, to));
  }
  return std::nullopt;
}

Obstacle crowded_router(const Task& task) {
  for (const NodeId router : task.routers()) {
    double wavelengths = 0;
    for (const Step& step : task.network().out(router)) wavelengths += task.wavelengths(step.link);
    const std::size_t needed = task.neighbours(router).size();
    if (static_cast<double>(needed) <= wavelengths) continue;
    return fmt::format("router {} has {}, but the capacity of its fibres is {} in all", name_of(task, router),
                       count_of(needed, "logical link"), count_of(static_cast<std::size_t>(wavelengths), "wavelength"));
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_obstacle(const Task& task, const Deadline& deadline) {
  for (const auto find : {disconnection, cut_router, crowded_router}) {
    if (Obstacle obstacle = find(task)) return obstacle;
  }
  // Protection mends a logical bridge only, so that comes last.
  if (Obstacle obstacle = fibre_cut(task, deadline)) return obstacle;
  return logical_bridge(task);
}

}  // namespace survopt::layout
