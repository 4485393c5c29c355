#include "survopt/heuristics/layout/logical_cuts.hpp"

#include "survopt/models/graph/edge_lists.hpp"

namespace survopt::layout {
namespace {

/// For each vertex, the lowest one that no single edge parts it from.
std::vector<std::size_t> bridgeless_groups(std::size_t vertices, const EdgeList& edges) {
  EdgeList on_cycles;
  on_cycles.reserve(edges.size());
  for (const std::vector<std::size_t>& block : blocks_of(vertices, edges)) {
    if (block.size() == 1) continue;
    for (const std::size_t edge : block) on_cycles.push_back(edges[edge]);
  }
  return components_of(vertices, on_cycles);
}

}  // namespace

LogicalCuts::LogicalCuts(const Task& task)
    : task_(&task), down_in_(task.lightpaths().size()), seen_in_(task.network().nodes().size()) {}

void LogicalCuts::take_down(FailureId failure, std::span<const LightpathId> lost) {
  ++scenario_;
  failed_ = task_->failed_router(failure);
  for (const LightpathId lightpath : lost) down_in_[lightpath] = scenario_;
}

bool LogicalCuts::are_joined(NodeId one, NodeId other) {
  const std::array<std::size_t, 2> marks{++search_, ++search_};
  queues_[0].assign(1, one);
  queues_[1].assign(1, other);
  seen_in_[one] = marks[0];
  seen_in_[other] = marks[1];
  for (std::size_t head = 0;; ++head) {
    for (const std::size_t side : {0, 1}) {
      if (head == queues_[side].size()) return false;
      for (const Neighbour& next : task_->neighbours(queues_[side][head])) {
        if (seen_in_[next.router] == marks[side] || !is_up(next)) continue;
        if (seen_in_[next.router] == marks[1 - side]) return true;
        seen_in_[next.router] = marks[side];
        queues_[side].push_back(next.router);
      }
    }
  }
}

void LogicalCuts::mark_component(NodeId start) {
  std::vector<NodeId>& queue = queues_[0];
  queue.assign(1, start);
  seen_in_[start] = ++search_;
  for (std::size_t head = 0; head < queue.size() && queue.size() < task_->routers().size(); ++head) {
    for (const Neighbour& next : task_->neighbours(queue[head])) {
      if (seen_in_[next.router] == search_ || !is_up(next)) continue;
      seen_in_[next.router] = search_;
      queue.push_back(next.router);
    }
  }
}

std::vector<LightpathId> LogicalCuts::critical_among(FailureId failure, std::span<const LightpathId> lost) {
  take_down(failure, lost);
  const Task& task = *task_;
  // A search between two routers visits about the square root of them, so for many losses one sweep is cheaper.
  const bool sweeps = 4 * lost.size() * lost.size() > task.routers().size();
  const std::size_t last_search = search_;
  std::vector<LightpathId> critical;
  for (const LightpathId id : lost) {
    const auto [from, to] = task[id];
    if (sweeps && seen_in_[from] <= last_search) mark_component(from);
    if (sweeps ? seen_in_[from] != seen_in_[to] : !are_joined(from, to)) critical.push_back(id);
  }
  return critical;
}

bool LogicalCuts::is_critical(LightpathId lightpath, FailureId failure, std::span<const LightpathId> lost) {
  take_down(failure, lost);
  down_in_[lightpath] = scenario_;
  return !are_joined((*task_)[lightpath].from, (*task_)[lightpath].to);
}

std::vector<Partition> LogicalCuts::violated_partitions(FailureId failure, std::span<const LightpathId> lost) {
  take_down(failure, lost);
  const Task& task = *task_;
  const std::size_t nodes = task.network().nodes().size();
  const auto has_both_routers = [&](LightpathId id) { return task[id].from != failed_ && task[id].to != failed_; };
  const auto survives = [&](LightpathId id) { return down_in_[id] != scenario_; };

  EdgeList surviving;
  surviving.reserve(task.lightpaths().size());
  for (const LightpathId id : task.lightpaths()) {
    if (has_both_routers(id) && survives(id)) surviving.emplace_back(task[id].from, task[id].to);
  }
  const std::vector<std::size_t> group = bridgeless_groups(nodes, surviving);
  EdgeList between_groups;
  std::vector<LightpathId> crossing;
  for (const LightpathId id : task.lightpaths()) {
    if (!has_both_routers(id) || group[task[id].from] == group[task[id].to]) continue;
    between_groups.emplace_back(group[task[id].from], group[task[id].to]);
    crossing.push_back(id);
  }

  std::vector<Partition> partitions;
  for (const std::vector<std::size_t>& block : blocks_of(nodes, between_groups)) {
    Partition partition{.failure = failure};
    std::size_t groups = 0;
    ++search_;
    for (const std::size_t edge : block) {
      partition.lightpaths.push_back(crossing[edge]);
      for (const std::size_t end : {between_groups[edge].first, between_groups[edge].second}) {
        if (std::exchange(seen_in_[end], search_) != search_) ++groups;
      }
    }
    partition.must_survive = groups - 1;
    if (std::cmp_less(std::ranges::count_if(partition.lightpaths, survives), partition.must_survive)) {
      partitions.push_back(std::move(partition));
    }
  }
  return partitions;
}

}  // namespace survopt::layout
