#include "survopt/drivers/problems/spare/output.hpp"

namespace survopt::spare {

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
    if (const auto reason = item.given("reason")) plan.routes.back().reason = reason->text();
  }
  for (const auto& [link, amount] : json.at("spare").entries()) plan.spare[read_link(network, link)] = amount.number();
  return plan;
}

}  // namespace survopt::spare
