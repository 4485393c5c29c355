#include "survopt/drivers/problems/coding/output.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/coding/tables.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::coding {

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

}  // namespace survopt::coding
