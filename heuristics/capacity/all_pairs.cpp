#include "survopt/heuristics/capacity/all_pairs.hpp"

namespace survopt::capacity {
namespace {

/// The loop-free paths of the flow; nothing if listing them takes more than the steps that are left.
std::optional<std::vector<Path>> all_paths_of(const Network& network, const Flow& flow, std::size_t& steps_left) {
  std::vector<Path> paths;
  Path path;
  std::vector<bool> is_visited(network.nodes().size());
  is_visited[flow.from] = true;
  for (std::vector<std::pair<NodeId, std::size_t>> stack{{flow.from, 0}}; !stack.empty(); --steps_left) {
    if (steps_left == 0) return std::nullopt;
    auto& [node, next] = stack.back();
    if (node == flow.to) paths.push_back(path);
    if (node == flow.to || next == network.out(node).size()) {
      is_visited[node] = false;
      stack.pop_back();
      if (!path.empty()) path.pop_back();
    } else if (const Step step = network.out(node)[next++]; !is_visited[step.node]) {
      is_visited[step.node] = true;
      path.push_back(step.link);
      stack.emplace_back(step.node, 0);
    }
  }
  return paths;
}

}  // namespace

std::optional<std::vector<std::vector<PathPair>>> all_path_pairs(const Task& task, std::size_t most,
                                                                 const Deadline& deadline) {
  std::size_t steps_left = 50 * most;
  std::vector<std::vector<PathPair>> all;
  for (const FlowId id : task.flows()) {
    deadline.check("listing pairs of paths");
    const Flow& flow = task[id];
    std::vector<PathPair>& pairs = all.emplace_back();
    const std::optional<std::vector<Path>> paths = all_paths_of(task.network(), flow, steps_left);
    if (!paths) return std::nullopt;
    // Trying a pair takes about as long as ten steps.
    const std::size_t steps = task.options().has_backups() ? 10 * paths->size() * paths->size() : 0;
    if (steps > steps_left) return std::nullopt;
    steps_left -= steps;
    const auto add_if_safe = [&](const PathPair& pair) {
      const bool is_safe = task.interrupting(pair).size() <= flow.stranding.size() + flow.exposure.size();
      if (is_safe) pairs.push_back(pair);
      return is_safe;
    };
    const bool is_symmetric = task.options().protection == Protection::dedicated && flow.given.empty();
    for (const Path& working : flow.given.empty() ? *paths : std::vector<Path>{flow.given}) {
      if (add_if_safe({working, {}})) continue;
      const std::pair rank(task.routing_cost(working), working);
      for (const Path& backup : *paths) {
        if (!is_symmetric || rank < std::pair(task.routing_cost(backup), backup)) add_if_safe({working, backup});
      }
    }
    if (pairs.size() > most) return std::nullopt;
    most -= pairs.size();
  }
  return all;
}

}  // namespace survopt::capacity
