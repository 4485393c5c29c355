#include "survopt/drivers/problems/diversity/output.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/diversity/tables.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::coded {

void write_json(const Instance& instance, const Plan& plan, JsonWriter& json,
                const std::function<void(const Route&)>& write_more) {
  const Network& network = instance.network();
  const auto write_segment = [&](const Segment& segment) {
    json.list(segment, [&](const Path& path) { write_links(network, path, json); });
  };
  const auto write_route = [&](const Route& route, double volume) {
    json.field("from", network[route.from].id).field("to", network[route.to].id);
    json.field("volume", volume).field("status", to_string(route.status));
    if (is_served(route.status)) {
      json.field("cost", length(network, route.parts) * volume / 2).field("bound", route.bound);
      if (write_more) write_more(route);
    } else {
      json.key("cost").null().field("reason", route.reason);
    }
    json.key("parts").list(route.parts, [&](const Part& part) { json.list(part, write_segment); });
  };
  json.object([&] {
    json.field("blocking_ratio", blocking_ratio(plan));
    write_links(network, overloaded_links(network, summed_loads(instance, plan)), json.key("overloaded_links"));
    json.key("routes").list(Axis<>(plan.routes.size()), [&](std::size_t index) {
      json.object([&] { write_route(plan.routes[index], instance.demands()[index].volume); });
    });
  });
}

Plan read_json(const Network& network, const Value& json) {
  Plan plan;
  for (const Value& item : json.at("routes").items()) {
    Route& route = plan.routes.emplace_back();
    route.from = read_node(network, item.at("from"));
    route.to = read_node(network, item.at("to"));
    route.status = read_route_status(item.at("status"));
    if (const auto volume = item.given("volume")) route.stated_volume = volume->number();
    if (const auto cost = item.given("cost")) route.stated_cost = cost->number();
    if (const auto reason = item.given("reason")) route.reason = reason->text();
    if (!item.find("parts")) continue;
    for (const Value& segments : item.at("parts").items()) {
      Part& part = route.parts.emplace_back();
      for (const Value& paths : segments.items()) {
        Segment& segment = part.emplace_back();
        for (const Value& path : paths.items()) segment.push_back(read_links(network, path));
      }
    }
  }
  return plan;
}

}  // namespace survopt::coded
