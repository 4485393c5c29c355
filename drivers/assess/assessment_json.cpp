#include "survopt/drivers/assess/assessor.hpp"
#include "survopt/drivers/assess/saved.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_parts.hpp"
#include "survopt/models/formats/plan_json.hpp"

namespace survopt {
namespace {

using namespace assess;

void write_state(const Assessment& assessment, const StateOutcome& state, JsonWriter& json) {
  const Network& network = assessment.instance->network();
  const Failure& failure = state.failure;
  json.object([&] {
    if (!failure.name.empty()) json.field("name", failure.name);
    json.field("lost", state.lost).field("lost_demands", state.lost_demands).field("utilization", state.utilization);
    json.field("bottleneck", unless_empty(state.bottleneck ? assessment.links[*state.bottleneck].id : ""));
    if (!failure.name.empty()) write_links(network, failure.links, json.key("links"));
    if (failure.node.valid())
      json.field("node", network[failure.node].id).field("at_failed_node", state.at_failed_node);
  });
}

using LinkPlaces = std::unordered_map<std::string, std::size_t>;

StateOutcome read_state(const Network& network, const LinkPlaces& places, const Value& item) {
  StateOutcome state{.failure = {.name = saved_text(item, "name")},
                     .lost = item.at("lost").amount(),
                     .lost_demands = saved_count(item, "lost_demands"),
                     .at_failed_node = saved_number(item, "at_failed_node").value_or(0),
                     .utilization = saved_number(item, "utilization")};
  if (const auto links = item.given("links")) state.failure.links = read_links(network, *links);
  if (const auto node = item.given("node")) state.failure.node = read_node(network, *node);
  if (const auto bottleneck = item.given("bottleneck")) {
    const auto place = places.find(bottleneck->text());
    if (place == places.end()) bottleneck->fail("unknown link " + quote(bottleneck->text()));
    state.bottleneck = place->second;
    // JSON has no infinity, which a load on a link without capacity gives.
    if (!state.utilization) state.utilization = infinity;
  }
  return state;
}

}  // namespace

std::string Assessment::json() const {
  const Network& network = instance->network();
  JsonWriter json;
  const auto write_ends = [&](const auto& item) {
    json.field("from", network[item.from].id).field("to", network[item.to].id);
  };
  json.object([&] {
    write_heading("assessment", assess_options(), options, json);
    json.field("plan_of", unless_empty(problem)).field("recovery", recovery);
    json.field("survives", survives()).field("headroom", headroom()).field("volume", volume());
    json.field("unplayed", unplayed).field("shed", shed);
    write_interval(lowest_availability(), json.key("lowest_availability"));
    write_state(*this, nominal, json.key("nominal"));
    json.key("failures").list(failures, [&](const StateOutcome& state) { write_state(*this, state, json); });
    json.key(links_are_lightpaths ? "lightpaths" : "links").list(links, [&](const LinkOutcome& link) {
      json.object([&] {
        json.field("id", link.id);
        write_ends(link);
        json.field("capacity", link.capacity).field("load", link.load).field("peak", link.peak);
        json.field("worst_failure", unless_empty(link.worst_failure));
      });
    });
    json.key("demands").list(demands, [&](const DemandOutcome& demand) {
      json.object([&] {
        write_ends(demand);
        json.field("volume", demand.volume).field("dropped", demand.dropped);
        write_interval(demand.availability, json.field("interruptions", demand.interruptions).key("availability"));
      });
    });
    write_ending(notes, *instance, seconds, json);
  });
  return json.take();
}

bool is_assessment(const Value& document) { return is_of_kind(document, "assessment"); }

Assessment read_assessment(const Value& document) {
  require_kind(document, "assessment");
  Assessment read{.instance = std::make_shared<const Instance>(saved_instance(document)),
                  .problem = saved_text(document, "plan_of"),
                  .recovery = saved_text(document, "recovery"),
                  .options = saved_options(document),
                  .unplayed = saved_count(document, "unplayed"),
                  .links_are_lightpaths = document.find("lightpaths").has_value(),
                  .shed = saved_number(document, "shed").value_or(0),
                  .notes = saved_notes(document),
                  .seconds = saved_number(document, "seconds").value_or(0)};
  const Network& network = read.instance->network();
  LinkPlaces places;
  for (const Value& item : document.at(read.links_are_lightpaths ? "lightpaths" : "links").items()) {
    places.emplace(item.at("id").text(), read.links.size());
    read.links.push_back({item.at("id").text(), read_node(network, item.at("from")), read_node(network, item.at("to")),
                          saved_number(item, "capacity").value_or(infinity), item.at("load").amount(),
                          item.at("peak").amount(), saved_text(item, "worst_failure")});
  }
  read.nominal = read_state(network, places, document.at("nominal"));
  for (const Value& item : document.at("failures").items()) read.failures.push_back(read_state(network, places, item));
  for (const Value& item : document.at("demands").items()) {
    read.demands.push_back({read_node(network, item.at("from")), read_node(network, item.at("to")),
                            item.at("volume").amount(), item.at("dropped").boolean(),
                            saved_count(item, "interruptions"), saved_interval(item, "availability")});
  }
  return read;
}

}  // namespace survopt
