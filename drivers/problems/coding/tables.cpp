#include "survopt/drivers/problems/coding/tables.hpp"

#include <fmt/format.h>

#include <array>

#include "survopt/drivers/problems/table_parts.hpp"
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

std::string node_list(const Names& names, const std::set<NodeId>& nodes) {
  std::vector<std::string> listed;
  listed.reserve(nodes.size());
  for (const NodeId node : nodes) listed.push_back(names[node]);
  return listed.empty() ? "none" : join(listed);
}

/// Its value is the number of the nodes, and its wording names them.
KeyFigure nodes_figure(std::string key, std::string label, const Names& names, const std::set<NodeId>& nodes) {
  return {std::move(key), std::move(label), nodes.size(), CellKind::count, node_list(names, nodes)};
}

/// As in "a^b".
std::string sources_of(const Task& task, const Names& names, const Stream& stream) {
  std::vector<std::string> sources;
  sources.reserve(stream.carries.size());
  for (const DemandId demand : stream.carries) sources.push_back(names[task.demand(demand).from]);
  return join(sources, "^");
}

TableRow group_row(const Task& task, const Names& names, const Group& group) {
  const Network& network = task.network();
  std::vector<std::string> streams;
  for (const Stream& stream : group.streams) {
    if (stream.carries.size() > 1) streams.push_back(sources_of(task, names, stream));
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
          node_list(names, coders)};
}

ResultTable groups_table(const Task& task, const Plan& plan) {
  std::vector<const Group*> coded;
  for (const Group& group : plan.groups) {
    if (group.demands.size() > 1) coded.push_back(&group);
  }
  return {.name = "groups",
          .columns = {node_column("destination"),
                      {"coded_streams", "coded streams"},
                      {"volume", "volume", CellKind::number},
                      {"cost", "cost", CellKind::number},
                      {"saving", "saving", CellKind::number},
                      {"coded_at", "coded at"}},
          .size = coded.size(),
          .make_row = [&task, coded, names = Names(task.network())](
                          std::size_t index) { return group_row(task, names, *coded[index]); },
          .terminal_rank = "saving"};
}

ResultTable stream_loads_table(const Network& network, const Plan& plan) {
  std::vector<double> loads(network.links().size());
  for (const Group& group : plan.groups) {
    for (const Stream& stream : group.streams) {
      for (const LinkId link : stream.links) loads[link] += group.volume;
    }
  }
  return link_loads_table(network, {"load", "summed load", CellKind::number}, std::move(loads));
}

/// A row for each stream of each group, coded or not.
ResultTable streams_table(const Task& task, const Plan& plan) {
  std::vector<std::pair<std::size_t, const Stream*>> streams;
  for (std::size_t group = 0; group < plan.groups.size(); ++group) {
    for (const Stream& stream : plan.groups[group].streams) streams.emplace_back(group, &stream);
  }
  const auto make_row = [&, streams, names = Names(task.network())](std::size_t index) {
    const auto [position, stream] = streams[index];
    const Group& group = plan.groups[position];
    std::vector<std::string> links;
    links.reserve(stream->links.size());
    for (const LinkId link : stream->links) links.push_back(names.link(link));
    return TableRow{position + 1, task.network()[task.demand(group.demands.front()).to].id,
                    sources_of(task, names, *stream), group.volume, join(links)};
  };
  return {.name = "routes",
          .columns = {{"group", "group", CellKind::count},
                      node_column("destination"),
                      {"sources", "stream from"},
                      {"volume", "volume", CellKind::number},
                      {"links", "over the links"}},
          .size = streams.size(),
          .make_row = make_row,
          .terminal_rows = 0};
}

Blocking blocking_in(const Task& task) {
  Blocking blocking;
  for (const Demand& demand : task.instance().demands()) blocking.all_volume += demand.volume;
  for (const DemandId id : task.blocked()) {
    const Demand& demand = task.demand(id);
    blocking.entries.push_back({demand.from, demand.to, demand.volume, Status::infeasible, task.why_blocked(id)});
  }
  return blocking;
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
  const Names names(task.network());
  std::array<std::size_t, largest_group + 1> by_size{};
  double cost = 0;
  for (const Group& group : plan.groups) {
    ++by_size.at(group.demands.size());
    cost += group.volume * task.unit_cost(group);
  }
  const std::size_t blocked = task.blocked().size();
  const std::size_t served = task.instance().demands().size() - blocked;
  std::vector<KeyFigure> figures = protected_demand_figures(served, blocked);
  add_blocking_figures(blocking_in(task), figures);
  figures.insert(figures.end(), {coded_protection_figure(),
                                 {"groups", "groups", plan.groups.size(), CellKind::count,
                                  fmt::format("{}, {}, {} with plain 1+1", readable_count(by_size[3], "triple"),
                                              readable_count(by_size[2], "pair"), whole_number(by_size[1]))},
                                 {"triples", "", by_size[3], CellKind::count},
                                 {"pairs", "", by_size[2], CellKind::count}});
  if (const double uncoded = task.uncoded_cost(); uncoded > 0) {
    const double saving = exceeds(uncoded, cost) ? 1 - cost / uncoded : 0;
    figures.push_back(
        {"saving", "saving", saving, CellKind::fraction,
         fmt::format("{} over plain 1+1, which costs {}", readable_percent(saving), readable_number(uncoded))});
    figures.push_back({"cost_without_coding", "", uncoded});
  }
  figures.push_back(nodes_figure("coding_nodes", "coding nodes", names, coding_nodes_of(task, plan.groups)));
  for (std::size_t size = 2; size <= task.options().group_size; ++size) {
    const std::set<NodeId> nodes = short_of_links(task, size);
    if (nodes.empty()) continue;
    figures.push_back(size == 2 ? nodes_figure("no_coding_into", "no coding into", names, nodes)
                                : nodes_figure("no_triples_into", "no triples into", names, nodes));
    figures.back().wording =
        fmt::format("{} of degree {}: {}", readable_count(nodes.size(), "node"), size, figures.back().wording);
  }
  add_uncounted_figure(task.network(), figures);
  return figures;
}

std::vector<ResultTable> tables(const Task& task, const Plan& plan) {
  const Blocking blocking = blocking_in(task);
  return {causes_table(task.network(), blocking), blocked_table(task.network(), blocking), groups_table(task, plan),
          stream_loads_table(task.network(), plan), streams_table(task, plan)};
}

}  // namespace survopt::coding
