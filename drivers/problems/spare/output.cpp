#include "survopt/drivers/problems/spare/output.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt::spare {
namespace {

/// What `no-sharing` costs: each demand has its backup of fewest hops to itself.
double dedicated_cost(const Task& task) {
  const Plan plan = task.make_dedicated_plan(task.fewest_hop_backups());
  double cost = 0;
  for (const LinkId link : task.network().links()) cost += task.network()[link].cost * plan.spare[link];
  return cost;
}

std::string describe_blocked(const Network& network, const Plan& plan) {
  Table table({"blocked demand", ">volume", "status", "reason"});
  std::size_t count = 0;
  for (const Route& route : plan.routes) {
    if (is_served(route.status)) continue;
    table.add({pair_name(network, route.from, route.to), format_number(route.volume),
               std::string(to_string(route.status)), route.reason});
    ++count;
  }
  return count == 0 ? "" : "\n" + table.text();
}

}  // namespace

void write_json(const Network& network, const Plan& plan, JsonWriter& json) {
  json.object([&] {
    json.key("routes").list(plan.routes, [&](const Route& route) {
      json.object([&] {
        json.field("from", network[route.from].id).field("to", network[route.to].id);
        json.field("volume", route.volume).field("status", to_string(route.status));
        write_links(network, route.working, json.key("working"));
        write_links(network, route.backup, json.key("backup"));
        if (!route.reason.empty()) json.field("reason", route.reason);
      });
    });
    json.key("spare").object([&] {
      for (const LinkId link : network.links()) json.field(network[link].id, plan.spare[link]);
    });
  });
}

Plan read_json(const Network& network, const Value& json) {
  Plan plan{.spare = std::vector<double>(network.links().size())};
  for (const Value& item : json.at("routes").items()) {
    const auto path = [&](std::string_view key) { return item.find(key) ? read_links(network, item.at(key)) : Path(); };
    plan.routes.push_back({read_node(network, item.at("from")), read_node(network, item.at("to")),
                           item.at("volume").number(), read_route_status(item.at("status")), path("working"),
                           path("backup")});
  }
  for (const auto& [link, amount] : json.at("spare").entries()) plan.spare[read_link(network, link)] = amount.number();
  return plan;
}

std::string describe(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  const std::vector<Peak> worst = peaks(network, task.failures(), plan.routes);
  Table links({"link", "ends", ">working", ">spare", "worst failure"});
  double working = 0;
  double spare = 0;
  double cost = 0;
  for (const LinkId id : network.links()) {
    const Link& link = network[id];
    working += task.working_load(id);
    spare += plan.spare[id];
    cost += link.cost * plan.spare[id];
    links.add({link.id, pair_name(network, link.from, link.to), format_number(task.working_load(id)),
               format_number(plan.spare[id]),
               worst[id].failure.valid() ? task.failures()[worst[id].failure].name : "-"});
  }
  const std::size_t served = std::ranges::count_if(plan.routes, is_served, &Route::status);
  std::string text =
      summary_line("demands", fmt::format("{} protected, {} blocked", served, plan.routes.size() - served));
  text += summary_line("working capacity", format_number(working));
  text += summary_line("spare capacity", format_number(spare));
  if (working > 0) text += summary_line("redundancy", format_percent(spare / working));
  if (const double dedicated = dedicated_cost(task); dedicated > 0) {
    text += summary_line("saving", fmt::format("{} over dedicated protection, which costs {}",
                                               format_percent(1 - cost / dedicated), format_number(dedicated)));
  }
  return text + describe_blocked(network, plan) + "\n" + links.text(1000);
}

}  // namespace survopt::spare
