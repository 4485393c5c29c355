#include "survopt/heuristics/delay/twins.hpp"

#include <atomic>
#include <map>
#include <ranges>

#include "survopt/models/base/parallel.hpp"
#include "survopt/models/tasks/delay/island_table.hpp"
#include "survopt/models/tasks/diversity/room.hpp"

namespace survopt::delay {
namespace {

/// Under a QoS bound, demands are planned on the islands near them, and some on none. They must not wait for a large
/// table, nor be refused for its size.
constexpr std::size_t most_links_under_qos = 4'000'000;

/// False also if time runs out, or if the islands hold too many links to be compared.
bool has_mirrored_islands(const Task& task, const IslandTable& islands, int threads, const Deadline& deadline) {
  const Network& network = task.network();
  std::atomic<std::size_t> links{0};
  const auto gives_up = [&] {
    return deadline.passed() || (task.options().max_delay < infinity && links > most_links_under_qos);
  };
  parallel_for(network.nodes().size(), threads, [&](std::size_t node, std::size_t) {
    if (gives_up()) return;
    for (const Arc& island : islands.from(NodeId(node))) links += island.fast.size() + island.slow.size();
  });
  const auto is_mirrored = [&](const Arc& island) {
    const std::vector<Arc>& row = islands.from(island.to);
    const auto back = std::ranges::lower_bound(row, island.from, {}, &Arc::to);
    return back != row.end() && back->to == island.from &&
           std::ranges::equal(island.fast, back->fast | std::views::reverse) &&
           std::ranges::equal(island.slow, back->slow | std::views::reverse);
  };
  for (const NodeId node : network.nodes()) {
    if (gives_up() || !std::ranges::all_of(islands.from(node), is_mirrored)) return false;
  }
  return true;
}

/// Under a QoS bound a demand needs only the islands near it. To work out others would cost more than it saves.
bool needs_all_islands(const Task& task) {
  std::vector<bool> is_source(task.network().nodes().size());
  for (const Demand& demand : task.instance().demands()) is_source[demand.from] = true;
  return task.options().max_delay == infinity || std::ranges::count(is_source, false) == 0;
}

}  // namespace

std::vector<std::size_t> find_twins(const Task& task, int threads, const Deadline& deadline) {
  const Network& network = task.network();
  const std::vector<Demand>& demands = task.instance().demands();
  double least_capacity = infinity;
  for (const LinkId link : network.links()) least_capacity = std::min(least_capacity, network[link].capacity);
  std::optional<bool> may_turn;
  if (network.directed() || !needs_all_islands(task)) may_turn = false;

  std::map<std::tuple<NodeId, NodeId, double>, std::size_t> first_of;
  std::vector<std::size_t> twins;
  for (const Demand& demand : demands) {
    if (deadline.passed()) return {};
    const int room = coded::room(least_capacity, demand);
    // Any route settles a demand without volume, which therefore proves nothing for one with some.
    const double volume = room == coded::ample_room && demand.volume > 0 ? infinity : demand.volume;
    // Only the islands over all links are compared.
    auto twin = room >= 2 ? first_of.find({demand.to, demand.from, volume}) : first_of.end();
    if (twin != first_of.end() && !may_turn)
      may_turn = has_mirrored_islands(task, *task.islands(demand), threads, deadline);
    if (twin == first_of.end() || may_turn == false)
      twin = first_of.try_emplace({demand.from, demand.to, volume}, twins.size()).first;
    twins.push_back(twin->second);
  }
  return twins;
}

}  // namespace survopt::delay
