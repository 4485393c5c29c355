#include <doctest/doctest.h>

#include "models/formats/reading.hpp"

namespace survopt::test {
namespace {

std::string edited_sample(const std::string& name, const std::string& from, const std::string& to) {
  std::string text = read_bytes(sample_path(name), max_instance_bytes);
  REQUIRE(text.find(from) != std::string::npos);
  return text.replace(text.find(from), from.size(), to);
}

doctest::String refusal_text(const std::string& bytes) { return refusal_of(bytes).c_str(); }

void check_edit_refused(const std::string& name, const std::string& from, const std::string& to, const char* cause) {
  CHECK(refusal_text(edited_sample(name, from, to)) == doctest::Contains(cause));
}

TEST_CASE("GNPy's chains of fibres pair up into links") {
  const Reading read = read_sample("gnpy.json");
  CHECK(read.network().nodes().size() == 2);
  REQUIRE(read.network().links().size() == 1);
  CHECK(!read.network().directed());
  CHECK(read.link(0).length == 50);
  const std::string one_way = edited_sample("gnpy.json", R"({"from_node": "b", "to_node": "back"},)", "");
  CHECK(read_from(one_way).network().directed());
  check_edit_refused("gnpy.json", R"("to_node": "f2")", R"("to_node": "f1")", "meet or branch at 'f1'");
  check_edit_refused("gnpy.json", R"({"from_node": "f2", "to_node": "b"},)", "", "stops at 'f2'");
  check_edit_refused("gnpy.json", R"("to_node": "f2")", R"("to_node": "f9")", "unknown element 'f9'");
  check_edit_refused("gnpy.json", R"("m")", R"("yards")", "input:7: unknown unit");
}

TEST_CASE("GeoJSON lines join where their ends meet") {
  const Reading read = read_sample("lines.geojson");
  CHECK(read.network().nodes().size() == 3);
  REQUIRE(read.network().links().size() == 2);
  CHECK(read.link(0).length == 120);
  CHECK(read.link(1).length.value_or(0) == doctest::Approx(222.39));
  CHECK(
      read_from(edited_sample("lines.geojson", "[[12, 0], [12, 1]]", "[[13, 0], [12, 1]]")).network().nodes().size() ==
      5);
  CHECK(!read_from(edited_sample("lines.geojson", "[12, 1]", "[500000, 1]")).link(1).length);
  check_edit_refused("lines.geojson", "[[10, 0], [11, 0]]", "[[10, 0]]", "two positions");
  CHECK(read_from(edited_sample("lines.geojson", R"("length_km": 120)", R"("length": 120000)")).content() ==
        read.content());
  check_edit_refused("lines.geojson", "null", R"({"from": "West", "to": "East"})", "unknown node 'East'");
}

TEST_CASE("the spans of the Open Fibre Data Standard are links, unless out of use") {
  const Reading read = read_sample("ofds.json");
  REQUIRE(read.network().links().size() == 1);
  CHECK(read.link(0).length == 130);
  check_edit_refused("ofds.json", R"("end": "2")", R"("end": "3")", "unknown node '3'");
  check_edit_refused("ofds.json", R"("status": "decommissioned")", R"("directed": true)", "some edges are directed");
}

TEST_CASE("REPETITA's graphs and demands") {
  LoadOptions options;
  options.demands = sample_path("repetita.demands");
  const Reading read = read_sample("repetita.graph", options);
  REQUIRE(read.network().links().size() == 1);
  CHECK(read.link(0).cost == 4);
  CHECK(read.link(0).delay.value_or(0) == doctest::Approx(0.75));
  CHECK(read.instance.demands().at(0).volume == 12);
  check_edit_refused("repetita.graph", "EDGES 2", "EDGES 3", "cut short");
  check_edit_refused("repetita.graph", "EDGES 2", "EDGES 1", "input:9: there are more rows");
}

TEST_CASE("LGF with SRLGs") {
  const Reading read = read_sample("srlgs.lgf");
  CHECK(read.network()[NodeId(0)].label == "New Town");
  CHECK(read.link(1).cost == 3);
  CHECK(read.instance.srlgs().at(0).links.size() == 2);
  CHECK(read_from(edited_sample("srlgs.lgf", "@edges", "@arcs")).network().directed());
  check_edit_refused("srlgs.lgf", "7 8\n", "7 9\n", "unknown link '9'");
  check_edit_refused("srlgs.lgf", "Town\"", "Town", "input:3: the closing quote");
  check_edit_refused("srlgs.lgf", "8 3", "8", "fewer values");
}

TEST_CASE("NetworkX's edge lists") {
  const Reading read = read_sample("networkx.edgelist");
  CHECK(read.link(0).cost == 2.5);
  CHECK(read.link(1).cost == 4);
  CHECK(read_from("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n").network().nodes().size() == 3);
  CHECK(read_from("a b 2.5\nb c 4\n").link(0).cost == 2.5);
  check_edit_refused("networkx.edgelist", "b c", "b New Town", "input:2: the two nodes cannot be told apart");
  check_edit_refused("networkx.edgelist", "[1, 2]", "[1, 2", "not valid");
}

TEST_CASE("formats that are not read are named") {
  CHECK(refusal_text("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n") == doctest::Contains("read_pajek"));
  CHECK(refusal_text(R"({"multigraph": false, "elements": {"nodes": []}})") == doctest::Contains("Cytoscape"));
  CHECK(refusal_text("<gexf><graph/></gexf>") == doctest::Contains("read_gexf"));
  CHECK(refusal_text("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1") == doctest::Contains("save it as .xlsx"));
}

}  // namespace
}  // namespace survopt::test
