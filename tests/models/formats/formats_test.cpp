#include <doctest/doctest.h>

#include <filesystem>

#include "models/formats/reading.hpp"

namespace survopt::test {

TEST_CASE("the own format is taken at its word") {
  const Reading read = read_sample("triangle.yaml");
  CHECK(read.notes.empty());
  CHECK(read.link(1).cost == 2);
  CHECK(read.link(1).capacity == 40);
  CHECK(read.link(1).delay == 0.5);
  CHECK(read.link(2).id == "L3");
  CHECK(read.instance.demands().at(0).working.size() == 2);
  const Reading twins = read_from("links: [{from: a, to: b, cost: 0}, {from: b, to: a}]");
  CHECK(twins.network().links().size() == 2);
  CHECK(twins.link(0).cost == 0);
}

TEST_CASE("names that YAML would take for something else stay names") {
  const Reading read = read_from(
      "nodes: [no, null, 1, 010, 1.0, Null]\nlinks:\n  - {from: null, to: 010}\n  - from: no\n    to: Null\n");
  std::string ids;
  for (const NodeId node : read.network().nodes()) ids += read.network()[node].id + " ";
  CHECK(ids == "no null 1 010 1.0 Null ");
  CHECK(read.link(0).from == NodeId(1));
  CHECK(read.link(1).to == NodeId(5));
}

TEST_CASE("both SNDlib formats give one instance, and say what is not modelled") {
  const Reading read = read_sample("sndlib.txt");
  CHECK(read.link(0).cost == 2.5);
  CHECK(read.link(1).cost == 0);
  CHECK(read.link(0).capacity == infinity);
  CHECK(*read.link(0).length == doctest::Approx(111.195));
  CHECK(*read.link(0).delay == doctest::Approx(0.555975));
  CHECK(read.instance.demands().size() == 2);
  const Reading xml = read_sample("sndlib.xml");
  CHECK(xml.content() == read.content());
  for (const char* note :
       {"hop limits", "admissible paths", "--cost modules", "--installed-capacities", "0 for 1 link"}) {
    CHECK_MESSAGE(contains(read.notes, note), note);
    CHECK_MESSAGE(contains(xml.notes, note), note);
  }
  const Reading limited = read_sample("sndlib.xml", {.installed_capacities = true});
  CHECK(limited.link(0).capacity == 40);
  CHECK(limited.link(1).capacity == 0);
}

TEST_CASE("GML and GraphML keep parallel links and repeated labels, and drop loops") {
  const Reading read = read_sample("zoo.gml");
  CHECK(read.instance.name() == "Zoo");
  CHECK(read.network().nodes().size() == 4);
  CHECK(read.network().links().size() == 3);
  CHECK(read.network()[NodeId(0)].label == "Köln");
  CHECK(read.network()[NodeId(3)].label == "A & B");
  CHECK(!read.link(2).length);
  for (const char* note :
       {"1 self-loop", "1 parallel link", "labels repeat: 'None'", "drawing only", "no length for 1 link"})
    CHECK_MESSAGE(contains(read.notes, note), note);
  CHECK(read_sample("zoo.graphml").content() == read.content());
}

TEST_CASE("node-link JSON gives weights, lengths, delays and TopoHub's demands") {
  const Reading read = read_sample("node-link.json");
  CHECK(read.link(0).cost == 2.5);
  CHECK(read.link(0).length == 25);
  CHECK(read.link(1).cost == 3);
  CHECK(read.link(1).delay == 1.5);
  CHECK(read.instance.demands().at(1).volume == 3.5);
  const Reading by_position =
      read_from(R"({"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]})");
  CHECK(by_position.network()[by_position.link(0).from].label == "y");
  CHECK(read_from(R"({"links": [{"from": "a", "to": "b"}]})").format == "survopt JSON");
}

TEST_CASE("a Net2Plan file gives its fibre layer, its SRGs and its upper layer") {
  const Reading read = read_sample("two-layers.n2p");
  CHECK(read.network().nodes().size() == 3);
  REQUIRE(read.network().links().size() == 2);
  CHECK(!read.network().directed());
  CHECK(read.link(0).id == "20");
  CHECK(read.link(0).cost == 7);
  CHECK(read.link(0).delay == 4);
  CHECK(read.instance.srlgs().at(0).links == std::vector{LinkId(0), LinkId(1)});
  CHECK(read.instance.logical_links().size() == 1);
  CHECK(read.instance.demands().at(0).volume == 10);
  for (const char* note :
       {"'bottom' gives the links", "demands of the layer 'top' are not read", "nodes in SRGs", "routes"})
    CHECK_MESSAGE(contains(read.notes, note), note);

  const Reading old = read_sample("one-layer.n2p");
  CHECK(old.link(0).length == 400);
  CHECK(old.instance.srlgs().at(0).links == std::vector{LinkId(0)});
  CHECK(old.instance.demands().at(0).volume == 2.5);
}

TEST_CASE("Net2Plan's versions 2 and 3 number links within each layer") {
  const Reading read = read_from(R"(<network version="3"><node id="0"/><node id="1"/><node id="2"/>
    <layer id="0"><link id="0" originNodeId="0" destinationNodeId="2"/></layer>
    <layer id="1"><link id="0" originNodeId="0" destinationNodeId="1"/><link id="1" originNodeId="1" destinationNodeId="2"/></layer>
    <srg id="0"><link layerId="0" linkId="0"/><link layerId="1" linkId="1"/></srg>
    <layerCoupling lowerLayerId="1" upperLayerId="0"/></network>)");
  CHECK(read.network().links().size() == 2);
  CHECK(read.network().directed());
  CHECK(read.instance.srlgs().at(0).links == std::vector{LinkId(1)});
}

TEST_CASE("Rocketfuel gives weights, latencies or a map of routers") {
  const std::string arcs = read_text_file(sample_path("weights.intra"));
  const Reading weights = read_from(arcs, "renamed.txt");
  CHECK(weights.link(0).cost == 4.5);
  CHECK(contains(weights.notes, "directions differ on 1 link"));
  const Reading latencies = read_from(arcs, "1221/latencies.intra");
  CHECK(latencies.link(0).cost == 1);
  CHECK(latencies.link(0).delay == 4.5);
  const Reading map = read_sample("routers.cch");
  CHECK(map.network().nodes().size() == 2);
  CHECK(map.network().links().size() == 1);
}

TEST_CASE("twins become one link only if every link has one, like with like") {
  const Reading joined = read_from("from,to,length\na,b,10\na,b,20\nb,a,20\nb,a,10\n");
  REQUIRE(joined.network().links().size() == 2);
  CHECK(joined.link(0).length == 10);
  CHECK(joined.link(1).length == 20);
  CHECK(read_from("from,to\na,b\nb,a\nb,c\nc,d\n").network().links().size() == 4);
  const Reading one_way = read_from("graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]");
  CHECK(one_way.network().directed());
  CHECK(contains(one_way.notes, "one-way"));
}

TEST_CASE("--cost counts hops or kilometres, or names the links that have no length") {
  CHECK(read_sample("sndlib.txt", {.cost = "hops"}).link(0).cost == 1);
  CHECK(read_sample("one-layer.n2p", {.cost = "km"}).link(0).cost == 400);
  CHECK(contains(input_error([] { read_sample("zoo.gml", {.cost = "km"}); }), "1 link: 'L3'"));
}

TEST_CASE("the content decides the format, and every sample survives conversion") {
  for (const auto& entry : std::filesystem::directory_iterator(sample_path(""))) {
    const std::string name = entry.path().filename().string();
    if (name == "matrix.csv" || name == "repetita.demands") continue;
    INFO(name);
    const Reading read = read_sample(name);
    CHECK(read_from(read_bytes(sample_path(name), max_instance_bytes), "misnamed.xml").content() == read.content());
    CHECK(read_from(instance_yaml(read.instance)).content() == read.content());
  }
}

TEST_CASE("info and convert work from the command line") {
  const Output info = run_survopt({"info", sample_path("zoo.gml"), "--json", "-"});
  for (const char* field : {R"("nodes": 4)", R"("demands": 0)", R"("bridges": 1)", R"("components": 2)", R"("L3")"})
    CHECK_MESSAGE(contains(info.out, field), field);
  CHECK(contains(info.err, "self-loop"));
  CHECK(contains(run_survopt({"info", sample_path("zoo.gml")}).out, "3 (A & B)"));

  const Folder folder;
  for (const std::string name : {"out.yaml", "out.json"}) {
    REQUIRE(run_survopt({"convert", sample_path("two-layers.n2p"), "-o", folder.path(name)}).code == 0);
    CHECK(read_from(folder.read(name)).content() == read_sample("two-layers.n2p").content());
  }
  const std::string before = folder.read("out.yaml");
  CHECK(run_survopt({"convert", folder.path("out.yaml"), "-o", folder.path("out.yaml")}).code == 2);
  CHECK(run_survopt({"convert", sample_path("matrix.csv"), "-o", folder.path("out.yaml")}).code == 2);
  CHECK(folder.read("out.yaml") == before);
}

}  // namespace survopt::test
