#include "survopt/drivers/problems/coding/tables.hpp"

#include <fmt/format.h>

#include <array>

#include "survopt/models/base/text.hpp"

namespace survopt::coding {
namespace {

/// The destinations with enough demands for a group of this size, but one link too few for its streams.
std::set<NodeId> short_of_links(const Task& task, std::size_t group_size) {
  std::set<NodeId> nodes;
  for (const Destination& destination : task.destinations()) {
    if (destination.demands.size() >= group_size && task.network().in(destination.node).size() == group_size)
      nodes.insert(destination.node);
  }
  return nodes;
}

std::string node_list(const Network& network, const std::set<NodeId>& nodes, std::size_t most_named) {
  std::vector<std::string> names;
  for (const NodeId node : nodes) {
    if (names.size() == most_named) return fmt::format("{} and {} more", join(names), nodes.size() - most_named);
    names.push_back(network[node].id);
  }
  return names.empty() ? "none" : join(names);
}

/// Its value is the number of the nodes, and its wording names the first of them.
KeyFigure nodes_figure(std::string key, std::string label, const Network& network, const std::set<NodeId>& nodes) {
  constexpr std::size_t most_named = 50;
  return {std::move(key), std::move(label), nodes.size(), CellKind::count, node_list(network, nodes, most_named)};
}

TableRow group_row(const Task& task, const Group& group) {
  const Network& network = task.network();
  std::vector<std::string> streams;
  for (const Stream& stream : group.streams) {
    std::vector<std::string> sources;
    for (const DemandId demand : stream.carries) sources.push_back(network[task.demand(demand).from].id);
    if (sources.size() > 1) streams.push_back(join(sources, "^"));
  }
  double uncoded = 0;
  for (const DemandId demand : group.demands) uncoded += task.uncoded(demand).cost;
  const double cost = task.unit_cost(group);
  const std::set<NodeId> coders = coding_nodes_of(task, {&group, 1});
  return {network[task.demand(group.demands.front()).to].id,
          join(streams),
          group.volume,
          group.volume * cost,
          group.volume * (uncoded - cost),
          node_list(network, coders, coders.size())};
}

ResultTable groups_table(const Task& task, const Plan& plan) {
  std::vector<const Group*> coded;
  for (const Group& group : plan.groups) {
    if (group.demands.size() > 1) coded.push_back(&group);
  }
  return {.name = "groups",
          .columns = {{"destination", "destination"},
                      {"coded_streams", "coded streams"},
                      {"volume", "volume", CellKind::number},
                      {"cost", "cost", CellKind::number},
                      {"saving", "saving", CellKind::number},
                      {"coded_at", "coded at"}},
          .size = coded.size(),
          .make_row = [&task, coded](std::size_t index) { return group_row(task, *coded[index]); }};
}

ResultTable blocked_table(const Task& task) {
  const auto make_row = [&](std::size_t index) {
    const DemandId id = task.blocked()[index];
    const Demand& demand = task.demand(id);
    return TableRow{task.network()[demand.from].id, task.network()[demand.to].id, demand.volume, task.why_blocked(id)};
  };
  return {.name = "blocked",
          .columns = {{"from", "from"}, {"to", "to"}, {"volume", "volume", CellKind::number}, {"reason", "reason"}},
          .size = task.blocked().size(),
          .make_row = make_row,
          .terminal_folds = {fold_ends("blocked demand", task.network().directed())}};
}

}  // namespace

std::set<NodeId> coding_nodes_of(const Task& task, std::span<const Group> groups) {
  std::set<NodeId> nodes;
  for (const Group& group : groups) {
    for (const Stream& stream : group.streams) {
      for (const NodeId node : coding_nodes(task.instance(), stream)) nodes.insert(node);
    }
  }
  return nodes;
}

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  std::array<std::size_t, largest_group + 1> by_size{};
  double cost = 0;
  for (const Group& group : plan.groups) {
    ++by_size.at(group.demands.size());
    cost += group.volume * task.unit_cost(group);
  }
  const std::size_t blocked = task.blocked().size();
  const std::size_t served = task.instance().demands().size() - blocked;
  std::vector<KeyFigure> figures{
      {"served", "demands", served, CellKind::count, fmt::format("{} protected, {} blocked", served, blocked)},
      {"blocked", "", blocked, CellKind::count},
      {"groups", "groups", plan.groups.size(), CellKind::count,
       fmt::format("{}, {}, {} with plain 1+1", count_of(by_size[3], "triple"), count_of(by_size[2], "pair"),
                   by_size[1])},
      {"triples", "", by_size[3], CellKind::count},
      {"pairs", "", by_size[2], CellKind::count}};
  if (const double uncoded = task.uncoded_cost(); uncoded > 0) {
    const double saving = exceeds(uncoded, cost) ? 1 - cost / uncoded : 0;
    figures.push_back(
        {"saving", "saving", saving, CellKind::fraction,
         fmt::format("{} over plain 1+1, which costs {}", format_percent(saving), format_number(uncoded))});
    figures.push_back({"cost_without_coding", "", uncoded});
  }
  figures.push_back(nodes_figure("coding_nodes", "coding nodes", network, coding_nodes_of(task, plan.groups)));
  for (std::size_t size = 2; size <= task.options().group_size; ++size) {
    const std::set<NodeId> nodes = short_of_links(task, size);
    if (nodes.empty()) continue;
    figures.push_back(size == 2 ? nodes_figure("no_coding_into", "no coding into", network, nodes)
                                : nodes_figure("no_triples_into", "no triples into", network, nodes));
    figures.back().wording += fmt::format(" (degree {})", size);
  }
  return figures;
}

std::vector<ResultTable> tables(const Task& task, const Plan& plan) {
  return {blocked_table(task), groups_table(task, plan)};
}

}  // namespace survopt::coding
