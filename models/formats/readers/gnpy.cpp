#include <algorithm>
#include <unordered_map>
#include <utility>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/attributes.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/units.hpp"

namespace survopt::formats {
namespace {

struct GnpyElement {
  NodeEntry node;
  bool is_roadm = false;
  bool ends_chains = false;
  bool on_a_link = false;
  bool walked = false;
  /// In km; only fibres have one.
  std::optional<double> length;
  std::vector<std::size_t> next;
};

class GnpyReader {
 public:
  explicit GnpyReader(Draft& draft) : draft_(draft) {}

  void read(const Value& root) {
    for (const Value& item : root.at("elements").items()) read_element(item);
    for (const Value& item : root.at("connections").items())
      elements_[find(item.at("from_node"))].next.push_back(find(item.at("to_node")));
    for (GnpyElement& element : elements_) {
      std::ranges::sort(element.next);
      element.next.erase(std::unique(element.next.begin(), element.next.end()), element.next.end());
    }
    for (GnpyElement& element : elements_) {
      if (!element.ends_chains) continue;
      for (const std::size_t first : element.next) follow_chain(element, first);
    }
    std::vector<std::string> stray;
    for (const GnpyElement& element : elements_) {
      if (element.is_roadm || element.on_a_link) draft_.add(element.node);
      if (element.length && !element.walked) stray.emplace_back(element.node.id.text);
    }
    if (!stray.empty()) draft_.note("fibres that no ROADM or transceiver feeds are not read: " + some_of(stray));
  }

 private:
  void read_element(const Value& item) {
    const Value uid = item.at("uid");
    Attributes place(Subject::node, draft_);
    const std::optional<Value> metadata = item.given("metadata");
    if (const auto location = metadata ? metadata->given("location") : std::nullopt) {
      for (const auto& [key, value] : location->entries()) {
        if (value.is_scalar()) place.set(key.text() == "city" ? "label" : key.text(), {value.text(), value.line()});
      }
    }
    const std::string type = item.at("type").text();
    GnpyElement element{.node = place.node({uid.text(), uid.line()}),
                        .is_roadm = type == "Roadm",
                        .ends_chains = type == "Roadm" || type == "Transceiver"};
    if (type == "Fiber" || type == "RamanFiber") {
      const Value params = item.at("params");
      const Value unit = params.at("length_units");
      element.length = in_base_unit(params.at("length").amount(), unit.text(), Field::length, unit.line(), draft_);
    } else if (!element.ends_chains && type != "Edfa" && type != "Multiband_amplifier" && type != "Fused") {
      item.at("type").fail("unknown type of element " + quote(type));
    }
    if (!positions_.emplace(element.node.id.text, elements_.size()).second)
      uid.fail("the uid " + quote(uid.text()) + " is repeated");
    elements_.push_back(std::move(element));
  }
  std::size_t find(const Value& uid) {
    const auto found = positions_.find(draft_.keep({uid.text(), uid.line()}));
    if (found == positions_.end()) uid.fail("unknown element " + quote(uid.text()));
    return found->second;
  }
  void follow_chain(GnpyElement& start, std::size_t first) {
    std::optional<double> length;
    GnpyElement* at = &elements_[first];
    const std::size_t line = at->node.id.line;
    for (; !at->ends_chains; at = &elements_[at->next.front()]) {
      draft_.step();
      const Mention& id = at->node.id;
      // Two links through one fibre would seem to fail apart.
      if (std::exchange(at->walked, true) || at->next.size() > 1)
        draft_.fail(id.line, "chains of fibres meet or branch at " + quote(id.text) + ", which is no ROADM");
      if (at->next.empty())
        draft_.fail(id.line, "the chain from " + quote(start.node.id.text) + " stops at " + quote(id.text) +
                                 ", short of a ROADM or transceiver");
      if (at->length) length = length.value_or(0) + *at->length;
    }
    // Without a fibre, a transceiver only adds and drops at its ROADM.
    if (!length && !(start.is_roadm && at->is_roadm)) return;
    start.on_a_link = at->on_a_link = true;
    draft_.add(
        LinkEntry{.from = {start.node.id.text, line}, .to = {at->node.id.text, line}, .length = length.value_or(0)});
  }

  Draft& draft_;
  std::vector<GnpyElement> elements_;
  std::unordered_map<std::string_view, std::size_t> positions_;
};

}  // namespace

bool is_gnpy(const Value& root) { return root.is_map() && root.find("elements") && root.find("connections"); }

void read_gnpy(const Value& root, Draft& draft) {
  draft.format = "GNPy JSON";
  draft.directed = true;
  draft.lengths_in_km = true;
  draft.note("each chain of fibres, amplifiers and joints between ROADMs is one direction of a link");
  GnpyReader(draft).read(root);
}

}  // namespace survopt::formats
