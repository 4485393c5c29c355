#include <algorithm>
#include <array>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/encoding.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/xml.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

/// Whether the text starts with the word and then, after any blanks, the sign.
bool opens_with(std::string_view text, std::string_view word, char sign) {
  return text.starts_with(word) && trim(text.substr(word.size())).starts_with(sign);
}

bool looks_like_sndlib(std::string_view start) {
  constexpr std::array sections{"META", "NODES", "LINKS", "DEMANDS"};
  return start.starts_with("?SNDlib") ||
         std::ranges::any_of(sections, [&](const char* section) { return opens_with(start, section, '('); });
}

bool looks_like_gml(std::string_view start) {
  std::string_view word = take_word(start);
  if (word == "Creator" || word == "Version" || word == "comment") {
    for (int skipped = 0; skipped < 100 && !word.starts_with("graph"); ++skipped) word = take_word(start);
  }
  return word.starts_with("graph[") || (word == "graph" && trim(start).starts_with('['));
}

bool looks_like_json(std::string_view start) {
  if (start.starts_with('[')) {
    start = trim(start.substr(1));
    // No network is a list of lists or of numbers, but JSON's error says so sooner and better than a table's.
    if (start.ends_with(']') && (start.starts_with("{}") || start.substr(0, 1).find_first_of("[0123456789") == 0))
      return true;
  }
  return opens_with(start, "{", '"') || start == "{" || start.starts_with("//") || start.starts_with("/*");
}

bool looks_like_yaml(std::string_view start) {
  if (start.starts_with('{') || start.starts_with("- ") || start.starts_with("%YAML")) return true;
  constexpr std::array keys{"nodes", "links", "srlgs", "logical_links", "demands"};
  Lines lines(start);
  while (const std::optional<Mention> line = lines.next()) {
    if (std::ranges::any_of(keys, [&](const char* key) { return opens_with(line->text, key, ':'); })) return true;
  }
  return false;
}

bool looks_like_pajek(std::string_view start) {
  while (start.starts_with('%')) start = trim(start.substr(std::min(start.find('\n'), start.size())));
  const std::string word = lower_case(take_word(start));
  return word == "*vertices" || word == "*network";
}

bool looks_like_cytoscape(const Value& root) {
  if (root.is_map()) return root.find("elements") && !root.find("links") && !root.find("edges") && !root.find("nodes");
  if (!root.is_list()) return false;
  const std::vector<Value> items = root.items();
  return !items.empty() && items.front().is_map() && items.front().find("data");
}

/// `loader` is the call with which NetworkX reads the format.
[[noreturn]] void refuse_graph_format(const std::string& format, const std::string& loader, const Draft& draft) {
  draft.fail(0, "this is " + format + ", which is not read; convert it with NetworkX: nx.write_graphml(nx." + loader +
                    ", 'network.graphml')");
}

void read_xml(std::string_view text, Draft& draft) {
  const XmlDocument document(text, draft);
  const XmlElement root = document.root();
  if (root.name() == "graphml") {
    read_graphml(root, draft);
  } else if (root.name() == "gexf") {
    refuse_graph_format("GEXF", "read_gexf(FILE)", draft);
  } else if (root.name() == "Workbook") {
    draft.fail(0, "this is a spreadsheet in the XML of Excel 2003, which is not read; save it as .xlsx");
  } else if (root.name() == "kml") {
    draft.fail(0, "this is KML, which is not read; convert it with GDAL: ogr2ogr network.geojson FILE");
  } else if (root.name() != "network") {
    root.fail("XML that starts with the element " + quote(root.name()) + " is not GraphML, SNDlib or Net2Plan");
  } else if (root.child("networkStructure") || root.child("demands")) {
    read_sndlib_xml(root, draft);
  } else {
    read_net2plan(root, draft);
  }
}

void read_json_value(const Value& root, Draft& draft) {
  if (!is_gnpy(root) && looks_like_cytoscape(root))
    refuse_graph_format("Cytoscape JSON", "cytoscape_graph(json.load(open(FILE)))", draft);
  if (is_node_link(root)) {
    read_node_link(root, draft);
  } else if (is_gnpy(root)) {
    read_gnpy(root, draft);
  } else if (is_geojson(root)) {
    read_geojson(root, draft);
  } else if (is_ofds(root)) {
    read_ofds(root, draft);
  } else {
    draft.format = "survopt JSON";
    read_native(root, draft);
  }
}

/// A large file that is no network shows that in the first members of its lists, long before it is parsed whole.
void try_abridged_json(std::string_view text, const Draft& draft) {
  constexpr std::size_t large = std::size_t{1} << 20U;
  if (text.size() < large) return;
  const std::string abridged = abridged_json(text);
  if (abridged.size() > text.size() / 2) return;
  const Value root = parse_network_json(abridged, draft.file, &draft.deadline);
  // The readers of GNPy, GeoJSON and OFDS follow references, which may lead to what is left out.
  if (is_gnpy(root)) {
    for (const Value& element : root.at("elements").items()) element.at("uid");
  } else if (is_geojson(root)) {
    if (root.find("features")) std::ranges::for_each(root.at("features").items(), require_feature);
  } else if (!is_ofds(root)) {
    Draft trial(draft.file, draft.purpose, draft.deadline, draft.network);
    read_json_value(root, trial);
  }
}

void read_json(std::string_view text, Draft& draft) {
  try_abridged_json(text, draft);
  read_json_value(parse_network_json(text, draft.file, &draft.deadline), draft);
}

/// Reads the formats that have no sure mark. The extension only settles the order in which they are tried.
void read_unmarked(std::string_view text, std::string_view start, Draft& draft) {
  const std::string extension = extension_of(draft.file);
  const bool named_as_table = extension == ".csv" || extension == ".tsv";
  const bool named_as_yaml = extension == ".yaml" || extension == ".yml";
  const bool yaml = looks_like_yaml(start);
  if ((named_as_table || !yaml) && read_headed_table(text, draft)) return;
  if (yaml || named_as_yaml || (!named_as_table && take_word(start).ends_with(':'))) {
    draft.format = "survopt YAML";
    read_native(parse_yaml(text, draft.file, &draft.deadline), draft);
  } else if (!read_rocketfuel(text, draft) && !read_bare_table(text, draft)) {
    draft.fail(Lines(text).next()->line,
               "the format is not recognised. A CSV list needs a header with the columns 'from' and 'to'; the other "
               "formats are YAML, Excel, SNDlib, GraphML, GML, node-link JSON, Net2Plan, Rocketfuel, GNPy, GeoJSON, "
               "OFDS, REPETITA, LGF and NetworkX edge lists");
  }
}

}  // namespace

void read_any(std::string bytes, Draft& draft) {
  if (bytes.starts_with("PK\x03\x04")) {
    read_workbook(bytes, draft);
    return;
  }
  DecodedText decoded = decode(std::move(bytes), draft.file);
  if (!decoded.note.empty()) draft.note(decoded.note);
  const std::string text = normalized(std::move(decoded.text));
  const std::optional<Mention> first = Lines(text).next();
  if (!first) draft.fail(0, "the file is empty");
  const std::string_view start = trim(std::string_view(text).substr(first->text.data() - text.data()));
  if (start.starts_with("version https://git-lfs"))
    draft.fail(0, "this is a Git LFS pointer, not the file itself; run git lfs pull");
  if (looks_like_pajek(start)) refuse_graph_format("a Pajek file", "read_pajek(FILE)", draft);
  if (start.starts_with('<')) {
    read_xml(text, draft);
  } else if (looks_like_sndlib(start)) {
    read_sndlib_native(text, draft);
  } else if (looks_like_gml(start)) {
    read_gml(text, draft);
  } else if (looks_like_json(start) && !trim(text).starts_with('#')) {
    read_json(text, draft);
  } else if (is_repetita(start)) {
    read_repetita(text, draft);
  } else if (is_lgf(start)) {
    read_lgf(text, draft);
  } else if (is_edge_list(first->text)) {
    read_edge_list(text, draft);
  } else {
    read_unmarked(text, start, draft);
  }
}

}  // namespace survopt::formats
