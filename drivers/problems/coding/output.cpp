#include "survopt/drivers/problems/coding/output.hpp"

#include <fmt/format.h>

#include <array>
#include <set>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt::coding {
namespace {

std::set<NodeId> coding_nodes_of(const Task& task, std::span<const Group> groups) {
  std::set<NodeId> nodes;
  for (const Group& group : groups) {
    for (const Stream& stream : group.streams) {
      for (const NodeId node : coding_nodes(task.instance(), stream)) nodes.insert(node);
    }
  }
  return nodes;
}

/// The destinations with enough demands for a group of this size, but one link too few for its streams.
std::set<NodeId> short_of_links(const Task& task, std::size_t group_size) {
  std::set<NodeId> nodes;
  for (const Destination& destination : task.destinations()) {
    if (destination.demands.size() >= group_size && task.network().in(destination.node).size() == group_size)
      nodes.insert(destination.node);
  }
  return nodes;
}

std::string node_list(const Network& network, const std::set<NodeId>& nodes) {
  constexpr std::size_t most_named = 50;
  std::vector<std::string> names;
  for (const NodeId node : nodes) {
    if (names.size() == most_named) return fmt::format("{} and {} more", join(names), nodes.size() - most_named);
    names.push_back(printable(network[node].id));
  }
  return names.empty() ? "none" : join(names);
}

std::string describe_groups(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  const auto coded_sum = [&](const std::vector<DemandId>& demands) {
    std::vector<std::string> names;
    for (const DemandId demand : demands) names.push_back(network[task.demand(demand).from].id);
    return join(names, "^");
  };
  Table table({"destination", "coded streams", ">volume", ">cost", ">saving", "coded at"});
  bool any = false;
  for (const Group& group : plan.groups) {
    if (group.demands.size() < 2) continue;
    std::vector<std::string> streams;
    for (const Stream& stream : group.streams) {
      if (stream.carries.size() > 1) streams.push_back(coded_sum(stream.carries));
    }
    double uncoded = 0;
    for (const DemandId demand : group.demands) uncoded += task.uncoded(demand).cost;
    const double cost = task.unit_cost(group);
    table.add({network[task.demand(group.demands.front()).to].id, join(streams), format_number(group.volume),
               format_number(group.volume * cost), format_number(group.volume * (uncoded - cost)),
               node_list(network, coding_nodes_of(task, {&group, 1}))});
    any = true;
  }
  return any ? "\n" + table.text() : "";
}

std::string describe_blocked(const Task& task) {
  Table table({"blocked demand", ">volume", "reason"});
  for (const DemandId id : task.blocked()) {
    const Demand& demand = task.demand(id);
    table.add({pair_name(task.network(), demand.from, demand.to), format_number(demand.volume), task.why_blocked(id)});
  }
  return task.blocked().empty() ? "" : "\n" + table.text();
}

}  // namespace

void write_json(const Task& task, const Plan& plan, JsonWriter& json) {
  const Network& network = task.network();
  const auto write_demands = [&](std::string_view key, const std::vector<DemandId>& demands) {
    json.key(key).list(demands, [&](DemandId demand) { json.value(std::size_t{demand}); });
  };
  json.object([&] {
    json.key("groups").list(plan.groups, [&](const Group& group) {
      json.object([&] {
        write_demands("demands", group.demands);
        json.field("volume", group.volume).key("streams").list(group.streams, [&](const Stream& stream) {
          json.object([&] {
            write_demands("carries", stream.carries);
            write_links(network, stream.links, json.key("links"));
          });
        });
      });
    });
    json.key("blocked").list(task.blocked(), [&](DemandId id) {
      json.object([&] {
        json.field("demand", std::size_t{id});
        json.field("from", network[task.demand(id).from].id).field("to", network[task.demand(id).to].id);
        json.field("status", to_string(Status::infeasible)).field("reason", task.why_blocked(id));
      });
    });
    json.field("cost_without_coding", task.uncoded_cost());
    json.key("coding_nodes").list(coding_nodes_of(task, plan.groups), [&](NodeId node) {
      json.value(network[node].id);
    });
  });
}

Plan read_json(const Instance& instance, const Value& json) {
  const auto read_demands = [&](const Value& list) {
    std::vector<DemandId> demands;
    for (const Value& item : list.items()) {
      const std::int64_t index = item.integer();
      if (index < 0 || static_cast<std::size_t>(index) >= instance.demands().size())
        item.fail(fmt::format("the instance has {}, counted from 0", count_of(instance.demands().size(), "demand")));
      demands.emplace_back(index);
    }
    return demands;
  };
  Plan plan;
  for (const Value& item : json.at("groups").items()) {
    Group group{read_demands(item.at("demands")), item.at("volume").number()};
    for (const Value& stream : item.at("streams").items())
      group.streams.push_back({read_demands(stream.at("carries")), read_links(instance.network(), stream.at("links"))});
    plan.groups.push_back(std::move(group));
  }
  return plan;
}

std::string describe(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  std::array<std::size_t, largest_group + 1> by_size{};
  double cost = 0;
  for (const Group& group : plan.groups) {
    ++by_size.at(group.demands.size());
    cost += group.volume * task.unit_cost(group);
  }
  const std::size_t blocked = task.blocked().size();
  std::string text = summary_line(
      "demands", fmt::format("{} protected, {} blocked", task.instance().demands().size() - blocked, blocked));
  text += summary_line("groups", fmt::format("{}, {}, {} with plain 1+1", count_of(by_size[3], "triple"),
                                             count_of(by_size[2], "pair"), by_size[1]));
  if (const double uncoded = task.uncoded_cost(); uncoded > 0) {
    text += summary_line(
        "saving", fmt::format("{} over plain 1+1, which costs {}",
                              format_percent(exceeds(uncoded, cost) ? 1 - cost / uncoded : 0), format_number(uncoded)));
  }
  text += summary_line("coding nodes", node_list(network, coding_nodes_of(task, plan.groups)));
  for (std::size_t size = 2; size <= task.options().group_size; ++size) {
    const std::set<NodeId> nodes = short_of_links(task, size);
    if (nodes.empty()) continue;
    text += summary_line(size == 2 ? "no coding into" : "no triples into",
                         fmt::format("{} (degree {})", node_list(network, nodes), size));
  }
  return text + describe_blocked(task) + describe_groups(task, plan);
}

}  // namespace survopt::coding
