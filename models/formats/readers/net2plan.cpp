#include <algorithm>
#include <array>
#include <unordered_map>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/direction.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/xml.hpp"

// Version 1 has one layer, and numbers nodes and links by position. Versions 2 and 3 number links within each layer,
// and later versions across the file.
namespace survopt::formats {
namespace {

struct Layer {
  std::string_view id;
  std::string_view name;
  std::vector<XmlElement> links;
  std::vector<XmlElement> demands;
  /// Whether its links are carried by another layer, and the layer that it carries itself.
  bool carried = false;
  const Layer* carries = nullptr;

  std::string title() const { return "the layer " + quote(name.empty() ? id : name); }
  bool sounds_optical() const {
    const std::string lower = lower_case(name);
    return std::ranges::any_of(std::array{"wdm", "fib", "optic", "physical"},
                               [&](const char* word) { return lower.find(word) != std::string::npos; });
  }
};

class Net2PlanReader {
 public:
  Net2PlanReader(const XmlElement& root, Draft& draft)
      : root_(root), draft_(draft), first_version_(root.child("physicalTopology") || root.child("demandSet")) {}

  void read() {
    draft_.name = draft_.keep(root_.attribute("name"));
    draft_.directed = true;
    draft_.unnamed_axes = true;
    draft_.lengths_in_km = true;
    draft_.nodes_by_position = true;
    read_nodes();
    find_layers();
    if (layers_.empty()) root_.fail("this <network> is neither SNDlib nor Net2Plan: it has no structure and no layer");
    find_couplings();
    const Layer& fibres = *std::ranges::max_element(layers_, {}, [](const Layer& layer) {
      return std::tuple(!layer.carried, !layer.links.empty(), layer.carries != nullptr, layer.sounds_optical());
    });
    const Layer* upper = fibres.carries;
    for (const Layer& layer : layers_) {
      if (upper == nullptr && &layer != &fibres && !(layer.links.empty() && layer.demands.empty())) upper = &layer;
    }
    for (const XmlElement& link : fibres.links) read_fibre(link);
    if (upper != nullptr) read_logical_links(*upper);
    const Layer& traffic = fibres.demands.empty() && upper != nullptr ? *upper : fibres;
    for (const XmlElement& demand : traffic.demands) read_demand(demand);
    read_srgs(fibres);
    if (layers_.size() > 1) describe_layers(fibres, upper, traffic);
    if (root_.descendant("route") || root_.descendant("forwardingRule") || root_.descendant("protectionSegment"))
      draft_.note("the file's own routes and protection are not read");
    if (root_.descendant("multicastDemand")) draft_.note("multicast demands are not read");
    if (root_.child("resource")) draft_.note("resources and service chains are not modelled");
  }

 private:
  Mention id_of(const XmlElement& element, std::size_t position) {
    if (!first_version_) return draft_.mention(element.required_attribute("id"));
    return draft_.mention({std::to_string(position), element.line()});
  }
  std::optional<double> amount(const XmlElement& element, const char* name) const {
    const Mention value = element.attribute(name);
    return value.text.empty() ? std::nullopt : std::optional(draft_.amount(value, name));
  }
  void note_if_down(const XmlElement& element) {
    if (element.attribute("isUp").text == "false")
      draft_.note("nodes and links that are marked as down are read as up");
  }

  void read_nodes() {
    for (const XmlElement& element : (first_version_ ? root_.child("physicalTopology") : root_).children("node")) {
      NodeEntry node{id_of(element, draft_.nodes.size()), draft_.keep(element.attribute("name"))};
      const auto marks_anycast = [](const XmlElement& tag) {
        return tag.attribute("value").text.starts_with("$$$TAGNODE_INDICATIONVIRTUAL");
      };
      if (std::ranges::any_of(element.children("tag"), marks_anycast)) {
        virtual_nodes_.insert(node.id.text);
        draft_.note("the virtual anycast nodes, with their links and demands, are not read");
        continue;
      }
      if (const Mention x = element.attribute("xCoord"); !x.text.empty())
        node.position = {draft_.number(x, "xCoord"), draft_.number(element.attribute("yCoord"), "yCoord"), true};
      note_if_down(element);
      draft_.add(node);
    }
  }
  void find_layers() {
    if (first_version_) {
      layers_.push_back({.links = root_.child("physicalTopology").children("link"),
                         .demands = root_.child("demandSet").children("demandEntry")});
      return;
    }
    const auto real = [&](std::vector<XmlElement> elements, const char* from, const char* to) {
      std::erase_if(elements, [&](const XmlElement& element) {
        return virtual_nodes_.contains(element.attribute(from).text) ||
               virtual_nodes_.contains(element.attribute(to).text);
      });
      return elements;
    };
    for (const XmlElement& layer : root_.children("layer")) {
      layers_.push_back({layer.attribute("id").text, layer.attribute("name").text,
                         real(layer.children("link"), "originNodeId", "destinationNodeId"),
                         real(layer.children("demand"), "ingressNodeId", "egressNodeId")});
    }
  }
  void find_couplings() {
    std::unordered_map<std::string_view, Layer*> by_id;
    std::unordered_map<std::string_view, Layer*> by_member;
    for (Layer& layer : layers_) {
      by_id[layer.id] = &layer;
      for (const XmlElement& link : layer.links) by_member[link.attribute("id").text] = &layer;
      for (const XmlElement& demand : layer.demands) by_member[demand.attribute("id").text] = &layer;
    }
    const auto couple = [](Layer* lower, Layer* upper) {
      if (lower == nullptr || upper == nullptr || lower == upper) return;
      lower->carries = upper;
      upper->carried = true;
    };
    for (const XmlElement& pair : root_.children("layerCoupling"))
      couple(by_id[pair.attribute("lowerLayerId").text], by_id[pair.attribute("upperLayerId").text]);
    for (const XmlElement& pair : root_.children("layerCouplingDemand"))
      couple(by_member[pair.attribute("lowerLayerDemandId").text], by_member[pair.attribute("upperLayerLinkId").text]);
  }

  LinkEntry ends_of(const XmlElement& link) {
    return {.from = draft_.mention(link.required_attribute("originNodeId")),
            .to = draft_.mention(link.required_attribute("destinationNodeId"))};
  }
  void read_fibre(const XmlElement& element) {
    LinkEntry link = ends_of(element);
    link.id = id_of(element, draft_.links.size());
    link.capacity = amount(element, first_version_ ? "linkCapacityInErlangs" : "capacity");
    if (link.capacity == std::numeric_limits<double>::max()) link.capacity.reset();
    link.length = amount(element, first_version_ ? "linkLengthInKm" : "lengthInKm");
    const double km_per_second = parse_number(element.attribute("propagationSpeedInKmPerSecond").text).value_or(0);
    if (link.length && km_per_second >= 1) link.delay = *link.length * (1000 / km_per_second);
    link.cost = amount(element, "linkWeight");
    for (const XmlElement& attribute : element.children("attribute")) {
      if (attribute.attribute("key").text.ends_with("linkWeight")) link.cost = amount(attribute, "value");
    }
    note_if_down(element);
    draft_.add(link);
  }
  void read_logical_links(const Layer& upper) {
    for (const XmlElement& link : upper.links) draft_.add_logical(ends_of(link));
    std::erase_if(draft_.logical_links, [](const LinkEntry& link) { return link.from.text == link.to.text; });
    join_twins(draft_.logical_links, find_twins(draft_.logical_links));
  }
  void read_demand(const XmlElement& element) {
    const char* const traffic = first_version_ ? "offeredTrafficInErlangs" : "offeredTraffic";
    draft_.add(DemandEntry{draft_.mention(element.required_attribute("ingressNodeId")),
                           draft_.mention(element.required_attribute("egressNodeId")),
                           draft_.amount(element.required_attribute(traffic), traffic)});
    if (parse_number(element.attribute("maximumAcceptableE2EWorstCaseLatencyInMs").text).value_or(0) > 0)
      draft_.note("the demands' own latency limits are not modelled");
  }

  void read_srgs(const Layer& fibres) {
    std::unordered_set<std::string_view> elsewhere;
    for (const Layer& layer : layers_) {
      for (const XmlElement& link : layer.links) elsewhere.insert(link.attribute("id").text);
    }
    for (const LinkEntry& link : draft_.links) elsewhere.erase(link.id.text);
    std::size_t position = 0;
    for (const XmlElement& element : (first_version_ ? root_.child("srgInfo") : root_).children("srg")) {
      SrlgEntry srlg{id_of(element, position++)};
      const auto add = [&](const Mention& link, bool is_fibre) {
        if (is_fibre) srlg.links.push_back(draft_.mention(link));
        if (!is_fibre) draft_.note("the links of other layers in SRGs are not read");
      };
      std::string_view ids = element.attribute("links").text;
      for (std::string_view id = take_word(ids); !id.empty(); id = take_word(ids))
        add({id, srlg.id.line}, !elsewhere.contains(id));
      for (const XmlElement& link : element.children("link"))
        add(link.required_attribute("linkId"), link.attribute("layerId").text == fibres.id);
      for (const XmlElement& link : element.children("linkEntry")) add(link.required_attribute("id"), true);
      if (!element.attribute("nodes").text.empty() || element.child("node") || element.child("nodeEntry"))
        draft_.note("the nodes in SRGs are not read; --failures nodes fails each node alone");
      if (element.attribute("isDynamic").text == "true") draft_.note("dynamic SRGs are not read");
      if (!srlg.links.empty()) draft_.srlgs.push_back(std::move(srlg));
    }
  }
  void describe_layers(const Layer& fibres, const Layer* upper, const Layer& traffic) {
    draft_.note(fibres.title() + " gives the links" +
                (draft_.logical_links.empty() ? "" : ", and " + upper->title() + " the logical links"));
    if (!traffic.demands.empty()) draft_.note(traffic.title() + " gives the demands");
    for (const Layer& layer : layers_) {
      if (&layer != &fibres && &layer != upper) {
        draft_.note(layer.title() + " is not read");
      } else if (&layer != &traffic && !layer.demands.empty()) {
        draft_.note("the demands of " + layer.title() + " are not read");
      }
    }
  }

  const XmlElement& root_;
  Draft& draft_;
  bool first_version_;
  std::vector<Layer> layers_;
  std::unordered_set<std::string_view> virtual_nodes_;
};

}  // namespace

void read_net2plan(const XmlElement& root, Draft& draft) {
  draft.format = "Net2Plan";
  Net2PlanReader(root, draft).read();
}

}  // namespace survopt::formats
