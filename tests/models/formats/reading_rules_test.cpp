#include <doctest/doctest.h>
#include <fmt/format.h>

#include "models/formats/reading.hpp"

namespace survopt::test {
namespace {

/// Node-link JSON with these further keys.
std::string graph_json(std::string_view nodes, std::string_view links, std::string_view keys = "") {
  return fmt::format(R"({{{} "nodes": [{}], "edges": [{}]}})", keys, nodes, links);
}

std::string edge_json(std::string_view from, std::string_view to, std::string_view keys = "") {
  return fmt::format(R"({{{} "source": "{}", "target": "{}"}})", keys, from, to);
}

std::string drawn_graphml(std::string_view first_arrows, std::string_view second_arrows) {
  return fmt::format(R"(<graphml><graph edgedefault="directed"><node id="p"/><node id="q"/><node id="r"/>
    <edge source="p" target="q"><data key="g"><y:Arrows {}/></data></edge>
    <edge source="q" target="r"><data key="g"><y:Arrows {}/></data></edge></graph></graphml>)",
                     first_arrows, second_arrows);
}

/// Three placed nodes in a row along a meridian, and then more.
std::string meridian_gml(std::string_view more) {
  return fmt::format("graph [ node [ id 0 lon 20 lat 40 ] node [ id 1 lon 20 lat 41 ] node [ id 2 lon 20 lat 44 ] {} ]",
                     more);
}

constexpr double km_per_degree = 111.195;

}  // namespace

TEST_CASE("a missing reverse row is refused until --link-direction settles it") {
  const std::string rows = "from,to\np,q\nq,p\nq,r\nr,s\ns,r\n";
  CHECK(contains(refusal_of(rows), "input:4: the link from 'q' to 'r' has no opposite twin"));
  CHECK(read_from(rows, "input", {.link_direction = "paired"}).network().links().size() == 3);
  CHECK(read_from(rows, "input", {.link_direction = "duplex"}).network().links().size() == 5);
  CHECK(read_from(rows, "input", {.link_direction = "one-way"}).network().directed());
}

TEST_CASE("an undirected graph keeps opposite links, unless it is no multigraph") {
  const std::string both = edge_json("p", "q", R"("cost": 2,)") + "," + edge_json("q", "p", R"("cost": 5,)");
  CHECK(read_from(graph_json(R"("p", "q")", both, R"("directed": false,)")).network().links().size() == 2);
  const Reading simple = read_from(graph_json(R"("p", "q")", both, R"("directed": false, "multigraph": false,)"));
  REQUIRE(simple.network().links().size() == 1);
  CHECK(simple.link(0).cost == 5);
  const std::string gml = "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]";
  CHECK(read_from("graph [ directed 0 " + gml).network().links().size() == 2);
  CHECK(read_from("graph [ multigraph 0 " + gml).network().links().size() == 1);
}

TEST_CASE("the arrows of a drawing give the direction") {
  const char* const none = R"(source="none" target="none")";
  const char* const back = R"(source="standard" target="none")";
  CHECK(!read_from(drawn_graphml(none, R"(source="delta" target="delta")")).network().directed());
  CHECK(read_from(drawn_graphml(back, back)).link(0).from == NodeId(1));
  CHECK(contains(refusal_of(drawn_graphml(none, back)), "--link-direction"));
  CHECK(!read_from(drawn_graphml(back, none), "input", {.link_direction = "paired"}).network().directed());
  const std::string gml =
      R"(Creator "yFiles" graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 )";
  CHECK(!read_from(gml + "graphics [ width 1 ] ] ]").network().directed());
  CHECK(read_from(gml + R"(graphics [ targetArrow "standard" ] ] ])").network().directed());
}

TEST_CASE("a Net2Plan traffic file matches nodes by position") {
  const Folder folder;
  const std::string network = "links: [{from: 1, to: 2}, {from: 2, to: 3}]";
  const std::string layer =
      R"(<layer id="0"><demand ingressNodeId="1" egressNodeId="2" offeredTraffic="7"/></layer></network>)";
  const std::string nodes = R"(<network version="3"><node id="0"/><node id="1"/><node id="2"/>)";
  const Reading read = read_from(network, "input", {.demands = folder.write("t.n2p", nodes + layer)});
  CHECK(read.network()[read.instance.demands().at(0).to].id == "3");
  CHECK(contains(refusal_of(network, "input", {.demands = folder.write("u.n2p", nodes + R"(<node id="3"/>)" + layer)}),
                 "has 4 nodes and the network 3"));
}

TEST_CASE("junctions get no traffic, and external nodes as the option says") {
  const std::string star = meridian_gml(R"(node [ id 3 hyperedge 1 ] node [ id 4 Internal 0 ]
    edge [ source 0 target 3 ] edge [ source 1 target 3 ] edge [ source 2 target 3 ] edge [ source 4 target 3 ])");
  const auto read = [&](const char* external) {
    return read_from(star, "input", {.traffic = Traffic::pairs, .external_nodes = external});
  };
  CHECK(read("").instance.demands().size() == 6);
  CHECK(read("no-traffic").instance.demands().size() == 3);
  CHECK(read("no-traffic").network().links().size() == 4);
  CHECK(read("drop").instance.demands().size() == 3);
  CHECK(read("drop").network().links().size() == 3);
}

TEST_CASE("lengths a thousand times the great circle are metres") {
  const Reading read = read_from(meridian_gml("edge [ source 0 target 1 length 140000 ]"));
  CHECK(read.link(0).length == 140);
  CHECK(contains(read.notes, "metres"));
  CHECK(read_from(meridian_gml("edge [ source 0 target 1 length 900 ]")).link(0).length == 900);
}

TEST_CASE("a few nodes without a place get estimated lengths") {
  const Reading read = read_from(meridian_gml(R"(node [ id 3 lon 0 lat 0 ] node [ id 4 ] edge [ source 0 target 1 ]
    edge [ source 1 target 3 ] edge [ source 3 target 2 ] edge [ source 2 target 4 ])"));
  CHECK(contains(read.notes, "(0, 0) are taken as missing, for '3'"));
  CHECK(contains(read.notes, "estimate for 3 links"));
  CHECK(read.link(1).length.value_or(0) == doctest::Approx(1.5 * km_per_degree));
  CHECK(read.link(3).length == read.link(0).length);
  CHECK(!read.network()[NodeId(3)].position);
}

TEST_CASE("positions in the unit square are a drawing, and NaN is no position") {
  const std::string edge = edge_json("p", "q");
  CHECK(!read_from(graph_json(R"({"id": "p", "pos": [0.3, -1]}, {"id": "q", "pos": [1, 0.4]})", edge)).link(0).length);
  const Reading read = read_from(graph_json(R"({"id": "p", "pos": [NaN, NaN], "name": "a NaN b"}, "q")", edge));
  CHECK(!read.network()[NodeId(0)].position);
  CHECK(read.network()[NodeId(0)].label == "a NaN b");
  CHECK(!read_from(meridian_gml("node [ id 3 lon NAN lat NAN ] edge [ source 0 target 1 ]"))
             .network()[NodeId(3)]
             .position);
  CHECK(contains(refusal_of(R"({"links": [{"from": "p", "to": "q", "cost": NaN}]})"), "finite number"));
  CHECK(contains(refusal_of(R"({"links": [{"source": "p", "target": NaN}]})"), "a name is missing"));
}

TEST_CASE("a cost of 0 stays, unless all are 0") {
  CHECK(read_from("from,to,cost\np,q,0\nq,r,4\n").link(0).cost == 0);
  CHECK(read_from("from,to,cost\np,q,0\nq,r,0\n").link(0).cost == 1);
}

TEST_CASE("graph files give SRLGs, as text or as lists") {
  const Reading read = read_from(graph_json(R"("p", "q", "r")", edge_json("p", "q", R"("srlg": ["old bridge", 7],)") +
                                                                    "," + edge_json("q", "r", R"("srlg": 7,)")));
  REQUIRE(read.instance.srlgs().size() == 2);
  CHECK(read.instance.srlgs()[0].id == "old bridge");
  CHECK(read.instance.srlgs()[1].links.size() == 2);
  CHECK(read_from(meridian_gml(R"(edge [ source 0 target 1 srlg "x" srlg "y" ])")).instance.srlgs().size() == 2);
  CHECK(read_from(meridian_gml(R"(edge [ source 0 target 1 srlg "x1 x2; Duct 4" ])")).instance.srlgs().size() == 3);
}

TEST_CASE("SNDlib's routing unit multiplies the demand, and empty lists are passed over") {
  const Reading read = read_from(
      "NODES ( p ( 5 50 ) () q () () )\nLINKS ( l ( p q ) 0 0 1 0 ( ) () )\nDEMANDS ( d ( p q ) 40 3 UNLIMITED () )");
  CHECK(read.instance.demands().at(0).volume == 120);
  const Reading xml = read_from(R"(<network><networkStructure><nodes><node id="p"/><node id="q"/></nodes><links>
    <link id="l"><source>p</source><target>q</target></link></links></networkStructure><demands><demand>
    <source>p</source><target>q</target><routingUnit>40</routingUnit><demandValue>3</demandValue></demand></demands></network>)");
  CHECK(xml.instance.demands().at(0).volume == 120);
}

TEST_CASE("GML's named entities are letters") {
  const Reading read =
      read_from(meridian_gml(R"(node [ id 3 label "&Aring;s &yuml; &no;" ] edge [ source 0 target 1 ])"));
  CHECK(read.network()[NodeId(3)].label == "Ås ÿ &no;");
}

TEST_CASE("a link's ends are positions only if none is an id") {
  CHECK(read_from(graph_json(R"("p", "q")", R"({"source": 1, "target": 0})")).link(0).from == NodeId(1));
  CHECK(contains(refusal_of(graph_json("1, 2", R"({"source": 1, "target": 0})")), "unknown node '0'"));
}

TEST_CASE("names that are nearly the same are pointed out") {
  CHECK(contains(read_from("from,to\nSt Malo,p\np,St. Malo\n").notes, "differ only in punctuation"));
  CHECK(contains(read_from("from,to\n7,p\np,7.0\n").notes, "7.0"));
  CHECK(!contains(read_from("from,to\nr1-11,p\np,r11-1\n").notes, "differ"));
}

TEST_CASE("--sites places the nodes before lengths are derived") {
  const Folder folder;
  const LoadOptions options{
      .sites = folder.write("sites.yaml",
                            "nodes: [{id: P, lon: 20, lat: 40, label: Port}, {id: q, lon: 20, lat: 41}, {id: z}]")};
  const Reading read = read_from("from,to\np,q\nq,r\n", "input", options);
  CHECK(read.link(0).length.value_or(0) == doctest::Approx(km_per_degree));
  CHECK(read.network()[NodeId(0)].label == "Port");
  CHECK(contains(read.notes, "none for 'r'"));
  CHECK(contains(read.notes, "not in the network: 'z'"));
  CHECK(contains(refusal_of("from,to\nx,y\n", "input", options), "no site with coordinates"));
}

TEST_CASE("JSON with a longer list than any network's is refused unparsed") {
  std::string junk = R"({"links": [], "nodes": [)";
  for (int count = 0; count < 5'000'001; ++count) junk += "0,";
  CHECK(contains(refusal_of(junk + "0]}"), "more members than the limit"));
}

}  // namespace survopt::test
