#include "survopt/models/formats/instance_json.hpp"

#include "survopt/models/formats/plan_json.hpp"

namespace survopt {
namespace {

void write_planning_keys(const Link& link, JsonWriter& json) {
  if (link.installed) json.field("installed", link.installed);
  if (link.modules) {
    json.key("modules").list(*link.modules, [&](const Module& module) {
      json.object([&] { json.field("capacity", module.capacity).field("cost", module.cost); });
    });
  }
  if (link.setup_cost > 0) json.field("setup_cost", link.setup_cost);
  if (link.routing_cost > 0) json.field("routing_cost", link.routing_cost);
  if (link.unavailability) json.field("unavailability", link.unavailability);
}

}  // namespace

void write_instance(const Instance& instance, JsonWriter& json, PlanningKeys planning_keys) {
  const Network& network = instance.network();
  const auto write_ends = [&](const auto& item) {
    json.field("from", network[item.from].id).field("to", network[item.to].id);
  };
  const auto write_each = [&](std::string_view key, const auto& items, const auto& write_fields) {
    if (!items.empty()) json.key(key).list(items, [&](const auto& item) { json.object([&] { write_fields(item); }); });
  };
  json.object([&] {
    json.field("name", instance.name()).field("directed", network.directed());
    write_each("nodes", network.nodes(), [&](NodeId id) {
      const Node& node = network[id];
      json.field("id", node.id);
      if (!node.label.empty()) json.field("label", node.label);
      if (!node.position) return;
      json.field(node.position->geographic ? "lon" : "x", node.position->x);
      json.field(node.position->geographic ? "lat" : "y", node.position->y);
    });
    write_each("links", network.links(), [&](LinkId id) {
      const Link& link = network[id];
      json.field("id", link.id);
      write_ends(link);
      json.field("cost", link.cost);
      if (link.length) json.field("length", link.length);
      if (link.delay) json.field("delay", link.delay);
      if (link.capacity < infinity) json.field("capacity", link.capacity);
      if (planning_keys == PlanningKeys::written) write_planning_keys(link, json);
    });
    write_each("srlgs", instance.srlgs(),
               [&](const Srlg& srlg) { write_links(network, srlg.links, json.field("id", srlg.id).key("links")); });
    write_each("logical_links", instance.logical_links(), write_ends);
    write_each("demands", instance.demands(), [&](const Demand& demand) {
      write_ends(demand);
      json.field("volume", demand.volume);
      if (demand.surviving) json.field("surviving", demand.surviving);
      if (!demand.working.empty()) write_links(network, demand.working, json.key("working"));
    });
  });
}

}  // namespace survopt
