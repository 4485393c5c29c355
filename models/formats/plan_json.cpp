#include "survopt/models/formats/plan_json.hpp"

#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

[[noreturn]] void refuse_unknown(const Value& id, const std::string& kind, const Labels& known) {
  std::vector<std::string> ids;
  for (const std::size_t index : Axis<>(known)) ids.push_back(known.label(index));
  id.fail("unknown " + kind + " " + quote(id.text()) + suggestion(id.text(), ids));
}

}  // namespace

void write_links(const Network& network, const std::vector<LinkId>& links, JsonWriter& json) {
  json.list(links, [&](LinkId link) { json.value(network[link].id); });
}

NodeId read_node(const Network& network, const Value& id) {
  const std::optional<NodeId> node = network.find_node(id.text());
  if (!node) refuse_unknown(id, "node", network.nodes());
  return *node;
}

LinkId read_link(const Network& network, const Value& id) {
  const std::optional<LinkId> link = network.find_link(id.text());
  if (!link) refuse_unknown(id, "link", network.links());
  return *link;
}

std::vector<LinkId> read_links(const Network& network, const Value& ids) {
  std::vector<LinkId> links;
  for (const Value& id : ids.items()) links.push_back(read_link(network, id));
  return links;
}

Status read_route_status(const Value& status) {
  const std::optional<Status> known = parse_status(status.text());
  if (!known || known == Status::bound)
    status.fail("expected optimal, feasible, infeasible or unknown, found " + quote(status.text()));
  return *known;
}

}  // namespace survopt
