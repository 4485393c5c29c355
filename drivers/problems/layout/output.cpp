#include "survopt/drivers/problems/layout/output.hpp"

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

}  // namespace survopt
