#include "survopt/drivers/problems/layout/output.hpp"

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt {

void write_lightpaths(const Network& network, const std::vector<Lightpath>& lightpaths, JsonWriter& json) {
  json.key("lightpaths").list(lightpaths, [&](const Lightpath& lightpath) {
    json.object([&] {
      json.field("from", network[lightpath.from].id).field("to", network[lightpath.to].id);
      json.key("paths").list(lightpath.paths, [&](const Path& path) { write_links(network, path, json); });
    });
  });
}

std::vector<Lightpath> read_lightpaths(const Network& network, const Value& plan) {
  std::vector<Lightpath> lightpaths;
  for (const Value& item : plan.at("lightpaths").items()) {
    Lightpath lightpath{read_node(network, item.at("from")), read_node(network, item.at("to"))};
    for (const Value& path : item.at("paths").items()) lightpath.paths.push_back(read_links(network, path));
    lightpaths.push_back(std::move(lightpath));
  }
  return lightpaths;
}

std::string lightpath_table(const Network& network, const std::vector<Lightpath>& lightpaths) {
  Table table({"lightpath", ">cost", "route"});
  for (const Lightpath& lightpath : lightpaths) {
    double cost = 0;
    std::vector<std::string> routes;
    for (const Path& path : lightpath.paths) {
      cost += network.cost(path);
      NodeId node = lightpath.from;
      std::string route = network[node].id;
      for (const LinkId link : path) {
        node = network.other_end(link, node);
        route.append(" > ").append(network[node].id);
      }
      routes.push_back(std::move(route));
    }
    table.add({pair_name(network, lightpath.from, lightpath.to), format_number(cost), join(routes, ", protected by ")});
  }
  return table.text();
}

}  // namespace survopt
