#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/sndlib.hpp"
#include "survopt/models/formats/readers/xml.hpp"

namespace survopt::formats {
namespace {

double sndlib_amount(const XmlElement& parent, std::string_view name, const Draft& draft) {
  const XmlElement value = parent.child(name);
  return value ? draft.amount(value.text(), name) : 0;
}

void read_sndlib_nodes(const XmlElement& nodes, Draft& draft) {
  const bool in_pixels = nodes.attribute("coordinatesType").text == "pixel";
  for (const XmlElement& element : nodes.children("node")) {
    NodeEntry node{draft.mention(element.required_attribute("id"))};
    if (const XmlElement place = element.child("coordinates")) {
      node.position = {draft.number(place.required_child("x").text(), "x coordinate"),
                       draft.number(place.required_child("y").text(), "y coordinate"), !in_pixels};
    }
    draft.add(node);
  }
}

void read_sndlib_link(const XmlElement& element, Draft& draft) {
  const XmlElement installed = element.child("preInstalledModule");
  if (sndlib_amount(installed, "cost", draft) > 0) draft.note(sndlib_notes::sunk_cost);
  std::vector<Module> modules;
  for (const XmlElement& module : element.child("additionalModules").children("addModule")) {
    modules.push_back({draft.amount(module.required_child("capacity").text(), "capacity of a module"),
                       draft.amount(module.required_child("cost").text(), "cost of a module")});
  }
  const double routing_cost = sndlib_amount(element, "routingCost", draft);
  draft.add(LinkEntry{.id = draft.mention(element.required_attribute("id")),
                      .from = draft.mention(element.required_child("source").text()),
                      .to = draft.mention(element.required_child("target").text()),
                      .cost = routing_cost,
                      .capacity = sndlib_amount(installed, "capacity", draft),
                      .modules = std::move(modules),
                      .setup_cost = sndlib_amount(element, "setupCost", draft),
                      .routing_cost = routing_cost});
}

void read_sndlib_demand(const XmlElement& element, Draft& draft) {
  const double value = draft.amount(element.required_child("demandValue").text(), "demandValue");
  draft.add(DemandEntry{.from = draft.mention(element.required_child("source").text()),
                        .to = draft.mention(element.required_child("target").text()),
                        .volume = in_routing_units(value, sndlib_amount(element, "routingUnit", draft), draft)});
  if (const XmlElement hops = element.child("maxPathLength"); hops && hops.text().text != "UNLIMITED")
    draft.note(sndlib_notes::hop_limits);
  if (element.child("admissiblePaths").child("admissiblePath")) draft.note(sndlib_notes::admissible_paths);
}

}  // namespace

void read_sndlib_xml(const XmlElement& root, Draft& draft) {
  draft.format = "SNDlib XML";
  const XmlElement structure = root.child("networkStructure");
  read_sndlib_nodes(structure.child("nodes"), draft);
  for (const XmlElement& link : structure.child("links").children("link")) read_sndlib_link(link, draft);
  for (const XmlElement& demand : root.child("demands").children("demand")) read_sndlib_demand(demand, draft);
}

}  // namespace survopt::formats
