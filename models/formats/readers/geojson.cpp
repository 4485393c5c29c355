#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/geography.hpp"
#include "survopt/models/formats/readers/graph_items.hpp"
#include "survopt/models/formats/readers/readers.hpp"

// GeoJSON, and the Open Fibre Data Standard, whose nodes and spans hold GeoJSON geometries.
namespace survopt::formats {
namespace {

/// An unbroken stretch of line.
struct GeoStretch {
  Position first;
  Position last;
  double km = 0;
  /// In the plane, for projected coordinates.
  double span = 0;
};

using GeoPlace = std::pair<double, double>;

/// To six decimals, about 10 cm, as exports commonly round.
GeoPlace geo_place(const Position& at) {
  constexpr double steps_per_degree = 1'000'000;
  return {std::round(at.x * steps_per_degree), std::round(at.y * steps_per_degree)};
}

std::optional<Value> geo_member(const std::optional<Value>& map, std::string_view key) {
  return map && map->is_map() ? map->given(key) : std::nullopt;
}

std::string geo_text(const std::optional<Value>& map, std::string_view key) {
  const std::optional<Value> value = geo_member(map, key);
  return value && value->is_scalar() ? value->text() : "";
}

/// In lower case and without blanks, whatever the case of its key.
std::string geo_status(const std::optional<Value>& properties) {
  std::string status;
  for (const char* key : {"status", "Status", "STATUS"}) {
    if (status.empty()) status = lower_case(geo_text(properties, key));
  }
  std::erase(status, ' ');
  return status;
}

/// The properties that name a point, such as its code, the best first.
std::vector<std::string> geo_names(const std::optional<Value>& properties) {
  std::multimap<std::size_t, std::string> ranked;
  if (!properties) return {};
  for (const auto& [key, value] : properties->entries()) {
    const Meaning meaning = meaning_of(key.text(), Subject::node);
    if (meaning.field == Field::id && value.is_scalar() && !is_missing(value.text()))
      ranked.emplace(meaning.rank, value.text());
  }
  std::vector<std::string> names;
  for (auto& [rank, name] : ranked) names.push_back(std::move(name));
  return names;
}

class GeoReader {
 public:
  explicit GeoReader(Draft& draft) : draft_(draft), links_(draft) {}

  void read_features(const Value& root) {
    const std::string crs = geo_text(geo_member(geo_member(root, "crs"), "properties"), "name");
    in_degrees_ = crs.empty() || std::ranges::any_of(std::array{"CRS84", ":4326", ":4258", ":4269"},
                                                     [&](const char* code) { return crs.ends_with(code); });
    projected_ = !in_degrees_;
    const std::vector<Value> features = root.find("features") ? root.at("features").items() : std::vector{root};
    for (const Value& feature : features) {
      draft_.step();
      require_feature(feature);
      if (geo_text(feature.given("geometry"), "type") == "Point")
        add_site(feature, feature.given("properties"), feature.given("geometry"));
    }
    has_sites_ = !draft_.nodes.empty();
    for (const Value& feature : features) {
      draft_.step();
      const std::optional<Value> properties = feature.given("properties");
      const std::string type = geo_text(feature.given("geometry"), "type");
      if (type.ends_with("LineString") || (type.empty() && geo_member(properties, "start"))) {
        add_line(feature, properties, feature.given("geometry"));
      } else if (type != "Point") {
        draft_.note("features that are neither points nor lines are not read");
      }
    }
    finish();
  }

  void read_network(const Value& network) {
    draft_.name = draft_.keep({geo_text(network, "name"), network.line()});
    if (const auto nodes = network.given("nodes")) {
      for (const Value& node : nodes->items()) add_site(node, node, node.given("location"));
    }
    has_sites_ = !draft_.nodes.empty();
    ends_are_ids_ = true;
    for (const Value& span : network.at("spans").items()) add_line(span, span, span.given("route"));
    finish();
  }

 private:
  Position position(const Value& coordinates) {
    draft_.step();
    const std::vector<Value> axes = coordinates.items();
    if (axes.size() < 2) coordinates.fail("expected a longitude and a latitude");
    const Position at{axes[0].number(), axes[1].number(), true};
    if (std::abs(at.x) > 180 || std::abs(at.y) > 90) in_degrees_ = false;
    return at;
  }
  /// Parts that continue each other are one stretch.
  std::vector<GeoStretch> stretches(const std::optional<Value>& geometry) {
    std::vector<GeoStretch> found;
    if (!geometry) return found;
    const Value all = geometry->at("coordinates");
    for (const Value& part : geo_text(geometry, "type") == "MultiLineString" ? all.items() : std::vector{all}) {
      const std::vector<Value> points = part.items();
      if (points.size() < 2) part.fail("a line needs at least two positions");
      const Position first = position(points.front());
      if (found.empty() || geo_place(found.back().last) != geo_place(first)) found.push_back({first, first});
      for (const Value& point : points) {
        const Position next = position(point);
        found.back().span += std::hypot(next.x - found.back().last.x, next.y - found.back().last.y);
        found.back().km += great_circle_km(std::exchange(found.back().last, next), next);
      }
    }
    return found;
  }
  GraphItem attributes(const std::optional<Value>& properties, Subject subject) {
    GraphItem found(subject, draft_);
    if (properties) found.set_all(*properties);
    return found;
  }
  Mention add_node(const NodeEntry& node) {
    if (!ids_.insert(node.id.text).second)
      draft_.fail(node.id.line, "the node " + quote(node.id.text) + " is repeated; give each point its own 'id'");
    draft_.add(node);
    if (!node.label.empty()) enter(by_label_, node.label, node.id.text);
    if (node.position) {
      enter(by_place_, geo_place(*node.position), node.id.text);
      places_.emplace(node.id.text, *node.position);
    }
    return node.id;
  }
  /// A key that two nodes share leads to an empty id.
  static void enter(auto& index, const auto& key, std::string_view id) {
    if (const auto [entry, is_new] = index.emplace(key, id); !is_new && entry->second != id) entry->second = {};
  }
  Mention add_site(const Value& item, const std::optional<Value>& properties, const std::optional<Value>& geometry) {
    std::string id = geo_text(properties, "id");
    if (id.empty()) id = geo_text(item, "id");
    const std::string numbered = fmt::format("N{}", draft_.nodes.size() + 1);
    NodeEntry node = attributes(properties, Subject::node).node({id.empty() ? numbered : id, item.line()});
    if (id.empty() && !node.label.empty() && !ids_.contains(node.label)) node.id.text = node.label;
    for (const std::string& text : geo_names(properties)) {
      const std::string_view name = draft_.keep({text, item.line()});
      if (id.empty() && node.id.text == numbered && !ids_.contains(name)) node.id.text = name;
      draft_.other_names.emplace_back(name, draft_.nodes.size());
      enter(by_other_name_, name, node.id.text);
    }
    if (geometry) node.position = position(geometry->at("coordinates"));
    return add_node(node);
  }
  Mention node_at(const Position& at, std::size_t line) {
    if (const auto found = by_place_.find(geo_place(at)); found != by_place_.end()) {
      if (found->second.empty())
        draft_.fail(line, "the line ends where several points lie; name its ends in the properties 'from' and 'to'");
      return {found->second, line};
    }
    ++unnamed_ends_;
    return add_node({draft_.mention({fmt::format("{:.6f}/{:.6f}", at.x, at.y), line}), {}, at});
  }
  /// The node that a property names; `at` is where the line has that end.
  Mention named_end(const Value& end, const std::optional<Position>& at) {
    const Mention name = draft_.mention({(end.is_map() ? end.at("id") : end).text(), end.line()}, "a line's end");
    if (ids_.contains(name.text)) return name;
    if (end.is_map()) return add_site(end, end, end.given("location"));
    if (!has_sites_) return add_node({name, {}, at});
    const auto& index = by_label_.contains(name.text) ? by_label_ : by_other_name_;
    const auto found = index.find(name.text);
    if (found == index.end()) end.fail("unknown node " + quote(name.text));
    if (found->second.empty()) end.fail("several nodes are called " + quote(name.text) + "; give the id");
    return {found->second, name.line};
  }
  std::optional<std::pair<Value, Value>> named_ends(const std::optional<Value>& properties) {
    if (!properties) return std::nullopt;
    std::array<std::optional<Value>, 2> ends;
    std::array<std::size_t, 2> ranks{};
    for (const auto& [key, value] : properties->entries()) {
      const Meaning meaning = meaning_of(key.text(), Subject::link);
      if ((meaning.field != Field::from && meaning.field != Field::to) || value.is_null() || value.is_list()) continue;
      if (value.is_scalar() && value.text().empty()) continue;
      // Outside the standard, 'start' and 'end' are as often dates. As a node, "N/A" would join unrelated lines.
      const std::string name = lower_case(key.text());
      if (!ends_are_ids_ && value.is_scalar() &&
          (name == "start" || name == "end" || (value.text() != "NA" && is_missing(value.text())))) {
        const std::string_view node = draft_.keep({value.text(), value.line()});
        if (!ids_.contains(node) && !by_label_.contains(node)) continue;
      }
      const std::size_t side = meaning.field == Field::from ? 0 : 1;
      if (ends[side] && ranks[side] <= meaning.rank) continue;
      ends[side] = value;
      ranks[side] = meaning.rank;
    }
    const auto& [from, to] = ends;
    return from && to ? std::optional(std::pair(*from, *to)) : std::nullopt;
  }
  void add_line(const Value& item, const std::optional<Value>& properties, const std::optional<Value>& geometry) {
    const std::string status = geo_status(properties);
    if (status == "decommissioned" || status == "inactive") {
      draft_.note("lines whose status is " + quote(status) + " are not read");
      return;
    }
    if (status == "proposed" || status == "planned" || status == "underconstruction")
      draft_.note("lines whose status is " + quote(status) + " are read as if they were built");
    links_.set_directed(geo_text(properties, "directed") == "true", item.line());
    const std::vector<GeoStretch> parts = stretches(geometry);
    const GraphItem figures = attributes(properties, Subject::link);
    if (const auto ends = named_ends(properties)) {
      const Mention from = named_end(ends->first, parts.empty() ? std::nullopt : std::optional(parts.front().first));
      const Mention to = named_end(ends->second, parts.empty() ? std::nullopt : std::optional(parts.back().last));
      std::optional<GeoStretch> whole;
      for (const GeoStretch& part : parts)
        whole = whole ? GeoStretch{whole->first, part.last, whole->km + part.km, whole->span + part.span} : part;
      for (const Mention& end : {from, to}) {
        if (whole && lies_off_line(end, parts, whole->km)) off_line_.emplace_back(end.text);
      }
      add_link(figures, from, to, whole);
      return;
    }
    if (parts.empty()) item.fail("the line has neither two named ends nor coordinates");
    for (const GeoStretch& part : parts) {
      const Mention from = node_at(part.first, item.line());
      add_link(figures, from, node_at(part.last, item.line()), part);
    }
    if (parts.size() == 1) return;
    if (const LinkEntry& link = draft_.links.back(); link.length || link.cost || link.delay)
      item.fail("one length, cost or delay is given for parts that do not join up; split the feature");
    draft_.note("the parts of a MultiLineString that do not continue each other are separate links");
  }
  /// One name at two places joins lines that do not meet.
  bool lies_off_line(const Mention& node, const std::vector<GeoStretch>& parts, double km) const {
    const auto place = places_.find(node.text);
    const auto is_near = [&](const Position& end) { return great_circle_km(place->second, end) <= 1 + km / 2; };
    return place != places_.end() && std::ranges::none_of(parts, [&](const GeoStretch& part) {
             return is_near(part.first) || is_near(part.last);
           });
  }
  void add_link(const GraphItem& figures, const Mention& from, const Mention& to,
                const std::optional<GeoStretch>& line) {
    links_.add(figures, from, to);
    if (!line) return;
    // Nearly all projections are in metres.
    const double km = projected_ ? line->span / 1000 : line->km;
    const std::optional<double> stated = draft_.links.back().length;
    if (!stated && !projected_) measured_.emplace_back(draft_.links.size() - 1, km);
    if (stated && km > 0) length_ratios_.push_back(*stated / km);
  }
  void settle_lengths() {
    if (are_metres(length_ratios_, draft_)) {
      for (LinkEntry& link : draft_.links) {
        if (link.length) *link.length /= 1000;
      }
    }
    draft_.lengths_in_km |= !length_ratios_.empty() || !measured_.empty();
    if (measured_.empty()) return;
    for (const auto& [link, km] : measured_) draft_.links[link].length = km;
    draft_.note("lengths are measured along the line for " + count_of(measured_.size(), "link"));
  }
  void finish() {
    if (!in_degrees_) {
      for (NodeEntry& node : draft_.nodes) {
        if (node.position) node.position->geographic = false;
      }
    }
    if (in_degrees_ || projected_) settle_lengths();
    if (in_degrees_ && !off_line_.empty())
      draft_.note("some lines end far from the nodes that they name, and are joined by name: " + some_of(off_line_));
    if (unnamed_ends_ > 0) {
      draft_.note("lines join only where their ends coincide; ends at no point feature make " +
                  count_of(unnamed_ends_, "node"));
    }
    links_.finish();
    draft_.undirected = !draft_.directed && !draft_.mixed_directions;
  }

  Draft& draft_;
  GraphLinks links_;
  std::unordered_set<std::string_view> ids_;
  std::map<std::string_view, std::string_view> by_label_;
  std::map<std::string_view, std::string_view> by_other_name_;
  std::map<std::string_view, Position> places_;
  std::vector<std::string> off_line_;
  std::map<GeoPlace, std::string_view> by_place_;
  /// These lengths hold only if all coordinates turn out to be degrees.
  std::vector<std::pair<std::size_t, double>> measured_;
  /// For the lines that state a length: its multiple of the measured one.
  std::vector<double> length_ratios_;
  std::size_t unnamed_ends_ = 0;
  bool in_degrees_ = true;
  /// The file names a system of coordinates other than degrees.
  bool projected_ = false;
  bool has_sites_ = false;
  bool ends_are_ids_ = false;
};

}  // namespace

bool is_geojson(const Value& root) {
  const std::string type = geo_text(root, "type");
  return type == "FeatureCollection" || type == "Feature";
}

void require_feature(const Value& item) {
  if (!item.find("geometry") && !item.find("properties")) item.fail("a feature needs a 'geometry'");
}

void read_geojson(const Value& root, Draft& draft) {
  draft.format = "GeoJSON";
  GeoReader(draft).read_features(root);
}

bool is_ofds(const Value& root) { return geo_member(root, "networks") || geo_member(root, "spans"); }

void read_ofds(const Value& root, Draft& draft) {
  draft.format = "Open Fibre Data Standard";
  const std::vector<Value> networks = root.given("networks") ? root.at("networks").items() : std::vector{root};
  if (networks.empty()) root.fail("the package has no networks");
  if (networks.size() > 1) draft.note("only the first of " + count_of(networks.size(), "network") + " is read");
  GeoReader(draft).read_network(networks.front());
}

}  // namespace survopt::formats
