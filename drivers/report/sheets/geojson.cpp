#include <fmt/format.h>

#include <array>
#include <map>

#include "survopt/drivers/report/sheets/sheets.hpp"
#include "survopt/drivers/report/table_data.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/names.hpp"
#include "survopt/models/formats/readable.hpp"

namespace survopt::report {
namespace {

/// Longitude and latitude.
using Place = std::array<double, 2>;
using Properties = std::vector<std::pair<std::string, TableCell>>;

std::optional<Place> place_of(const Node& node) {
  if (!node.position || !node.position->geographic) return std::nullopt;
  return Place{std::remainder(node.position->x, 360), node.position->y};
}

/// The rows of a table by their text in one column; none if the table or the column is not there.
class RowsByKey {
 public:
  RowsByKey(const Sheets& sheets, std::string_view name, std::string_view key) {
    if (sheets.find(name) == nullptr) return;
    table_ = sheets.table(name);
    if (std::ranges::count(table_.columns, key, &TableColumn::key) == 0) return;
    key_ = table_.column(key);
    for (std::size_t index = 0; index < table_.size; ++index) {
      TableRow row = table_.row(index);
      if (row[key_].is_text()) rows_.emplace(std::string(row[key_].text()), std::move(row));
    }
  }

  /// Adds the row's other cells, but none under a name that is taken.
  void add_to(Properties& properties, const std::string& key, const std::string& prefix = "") const {
    const auto row = rows_.find(key);
    if (row == rows_.end()) return;
    for (std::size_t column = 0; column < row->second.size(); ++column) {
      const std::string& own = table_.columns[column].key;
      if (own == table_.columns[key_].key || own == table_.columns[key_].key + "_ends") continue;
      if (std::ranges::count(properties, prefix + own, &Properties::value_type::first) == 0)
        properties.emplace_back(prefix + own, row->second[column]);
    }
  }

 private:
  ResultTable table_;
  std::size_t key_ = 0;
  std::map<std::string, TableRow> rows_;
};

void write_place(const Place& place, JsonWriter& json) {
  json.list(place, [&](double degrees) { json.value(degrees); });
}

/// A line that crosses the 180th meridian is cut there, or a map would draw it the long way round the world.
void write_line(Place from, Place to, JsonWriter& json) {
  const auto write_piece = [&](const std::array<Place, 2>& ends) {
    json.list(ends, [&](const Place& end) { write_place(end, json); });
  };
  if (std::abs(from[0] - to[0]) <= 180) {
    json.field("type", "LineString").key("coordinates");
    return write_piece({from, to});
  }
  const double edge = std::copysign(180.0, from[0]);
  const double span = to[0] + 2 * edge - from[0];
  const double latitude = from[1] + (span == 0 ? 0 : (to[1] - from[1]) * (edge - from[0]) / span);
  const std::vector<std::array<Place, 2>> pieces{{from, Place{edge, latitude}}, {Place{-edge, latitude}, to}};
  json.field("type", "MultiLineString").key("coordinates").list(pieces, write_piece);
}

struct Feature {
  Properties properties;
  /// One for a node and two for a link.
  std::vector<std::optional<Place>> places;

  bool is_placed() const { return std::ranges::count(places, std::optional<Place>()) == 0; }
};

void write_feature(const Feature& feature, JsonWriter& json) {
  json.field("type", "Feature").key("properties").object([&] {
    for (const auto& [key, cell] : feature.properties) write_cell(cell, json.key(key));
  });
  json.key("geometry");
  if (!feature.is_placed()) {
    json.null();
    return;
  }
  json.object([&] {
    if (feature.places.size() == 2) return write_line(*feature.places.front(), *feature.places.back(), json);
    write_place(*feature.places.front(), json.field("type", "Point").key("coordinates"));
  });
}

std::vector<Feature> features_of(const Sheets& sheets) {
  const Network& network = sheets.instance->network();
  const Names names(network);
  const RowsByKey nodes(sheets, "nodes", "node");
  const RowsByKey links(sheets, "links", "link");
  const RowsByKey failures(sheets, "failures", "failure");
  std::vector<Feature> features;
  for (const NodeId node : network.nodes()) {
    const std::string& id = network[node].id;
    Properties properties{{"kind", "node"}, {"id", id}, {"name", names[node]}};
    nodes.add_to(properties, id);
    failures.add_to(properties, printable("node " + id), "failure_");
    features.push_back({std::move(properties), {place_of(network[node])}});
  }
  for (const LinkId link : network.links()) {
    const Node& from = network[network[link].from];
    const Node& to = network[network[link].to];
    const std::string& id = network[link].id;
    Properties properties{{"kind", "link"}, {"id", id}, {"name", names.ends(link)}, {"from", from.id}, {"to", to.id}};
    links.add_to(properties, id);
    failures.add_to(properties, printable("link " + id), "failure_");
    features.push_back({std::move(properties), {place_of(from), place_of(to)}});
  }
  return features;
}

}  // namespace

Notes write_geojson(const Sheets& sheets, const std::string& path) {
  if (!sheets.instance)
    throw InputError(printable(sheets.title) + " holds no network to put on a map; write .xlsx or .csv");
  const Network& network = sheets.instance->network();
  std::vector<std::string> unplaced;
  for (const NodeId node : network.nodes()) {
    if (!place_of(network[node])) unplaced.push_back(quote(network[node].id));
  }
  if (unplaced.size() == network.nodes().size()) {
    throw InputError(
        fmt::format("GeoJSON needs longitudes and latitudes, and no node of {} has them; give the nodes lon "
                    "and lat, or plan with --sites FILE",
                    quote(sheets.instance->name())));
  }
  const std::vector<Feature> features = features_of(sheets);
  JsonWriter json;
  json.object([&] {
    json.field("type", "FeatureCollection").field("name", sheets.title);
    json.key("features").list(features, [&](const Feature& feature) {
      json.object([&] { write_feature(feature, json); });
    });
  });
  write_file(path, json.take());
  if (unplaced.empty()) return {};
  constexpr std::size_t most_named = 5;
  const std::size_t nodes = unplaced.size();
  const std::size_t links = features.size() - std::ranges::count_if(features, &Feature::is_placed) - nodes;
  if (nodes > most_named) {
    unplaced.resize(most_named);
    unplaced.emplace_back("...");
  }
  return {
      fmt::format("no map will show {} and {}: there are no coordinates for {}; they are listed with a null geometry",
                  readable_count(nodes, "node"), readable_count(links, "link"),
                  Names(network).explained((nodes > 1 ? "nodes " : "node ") + join(unplaced)))};
}

}  // namespace survopt::report
