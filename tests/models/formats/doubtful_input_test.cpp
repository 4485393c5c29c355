#include <doctest/doctest.h>

#include "models/formats/reading.hpp"
#include "survopt/models/base/text.hpp"

// Input that looks like something else than it is.
namespace survopt::test {
namespace {

double last_volume(const std::string& demands, const std::string& links = "from,to\na,b\n") {
  return with_traffic(demands, links).instance.demands().back().volume;
}

std::string node_ids_of(const std::string& text) {
  const Reading read = read_from(text);
  std::vector<std::string> ids;
  for (const NodeId node : read.network().nodes()) ids.push_back(read.network()[node].id);
  return join(ids, " ");
}

std::string map_feature(const std::string& type, const std::string& coordinates, const std::string& properties) {
  return R"({"geometry": {"type": ")" + type + R"(", "coordinates": )" + coordinates + R"(}, "properties": {)" +
         properties + "}}";
}

std::string map_of(const std::vector<std::string>& features, const std::string& more = "") {
  return R"({"type": "FeatureCollection", )" + more + R"("features": [)" + join(features) + "]}";
}

std::string western_line(const std::string& properties) {
  return map_feature("LineString", "[[5, 50], [6, 50]]", properties);
}

std::string eastern_line(const std::string& properties) {
  return map_feature("LineString", "[[9, 50], [10, 50]]", properties);
}

constexpr const char* gigabit_link = "from,to,capacity (Gbps)\na,b,10\n";

}  // namespace

TEST_CASE("the numbers of demands are not their volumes") {
  CHECK(last_volume("Demand ID,from,to\n1,a,b\n2,b,a\n") == 1);
  CHECK(last_volume("Demand ID,from,to,Load\n1,a,b,4\n2,b,a,5\n") == 5);
  CHECK(last_volume("Demand,from,to,Peak Gbps\n1,a,b,4\n2,b,a,5\n") == 5);
  CHECK(last_volume("Demand,from,to,Gbps\nD1,a,b,4\n") == 4);
  CHECK(last_volume("from,to,Demand,Gbps\na,b,1,10\nb,a,7,70\n") == 7);
  CHECK(contains(input_error([] { last_volume(R"({"demands": [{"source": "a", "target": "b", "x": "10G"}]})"); }),
                 "'x'"));
}

TEST_CASE("a volume that is marked as missing is not one unit") {
  for (const char* demands : {"from,to,volume\na,b,N/A\n", "a b {'volume': nan}\n",
                              R"({"demands": [{"source": "a", "target": "b", "volume": NaN}]})"})
    CHECK_MESSAGE(contains(input_error([&] { with_traffic(demands); }), "the volume is missing"), demands);
  CHECK(last_volume("a b {'volume': nan, 'traffic': 5}\n") == 5);
  CHECK(last_volume("a b {}\n") == 1);
}

TEST_CASE("ratings, tariffs and prices a km are not read as what they resemble") {
  const Reading read = read_from("from,to,Risk,Monthly rate,Cost (EUR/km)\na,b,High,900,5\n");
  CHECK(read.instance.srlgs().empty());
  CHECK_FALSE(read.link(0).installed);
  CHECK(read.link(0).cost == 1);
  CHECK(read_from("from,to,Risk group\na,b,s\n").instance.srlgs().size() == 1);
}

TEST_CASE("the two ends come from columns that belong together") {
  CHECK(node_ids_of("From site,To site,Start,End\na,b,2020,2021\n") == "a b");
  CHECK(node_ids_of("A-End Site,Z-End Site,Source\na,b,survey\n") == "a b");
  CHECK(node_ids_of("From city,From site,To site,To city\nx,a,b,y\n") == "a b");
  CHECK(node_ids_of("From site,To site,from,to\nx,y,a,b\n") == "a b");
  CHECK_FALSE(read_from("From,To,km,,Source,Target,Gbps\na,b,5,,a,b,100\n").link(0).installed);
}

TEST_CASE("SRLGs in numbered columns are read, and look-alikes are pointed out") {
  const Reading read = read_from("from,to,SRLG 1,SRLG2\na,b,Duct 1,d2\nb,c,d2,\nc,a,duct-1,\n");
  CHECK(read.instance.srlgs().at(1).links.size() == 2);
  CHECK(contains(read.notes, "'Duct 1' and 'duct-1' differ only in punctuation, and are two SRLGs"));
}

TEST_CASE("marks for no value are no SRLGs or nodes in graphs either") {
  CHECK(read_from(R"({"links": [{"source": 1, "target": 2, "srlg": ["N/A", null]}]})").instance.srlgs().empty());
  CHECK(read_from("a b {'srlg': [nan, None]}\nb c {'srlg': set()}\n").instance.srlgs().empty());
  CHECK(contains(refusal_of("a nan {}\nnan b {}\n"), "input:1: a link's end is missing"));
  CHECK(read_from(map_of({western_line(R"("from": "a", "to": "N/A")"), eastern_line(R"("from": "N/A", "to": "b")")}))
            .network()
            .nodes()
            .size() == 4);
}

TEST_CASE("figures with a unit or a currency show the decimal mark too") {
  CHECK(read_from("from,to,cost\na,b,1.200 €\nb,c,\"12,50 €\"\n").link(0).cost == 1200);
  CHECK(read_from("from;to;length\na;b;1,200 km\nb;c;12.5 km\n").link(0).length == 1200);
}

TEST_CASE("a rate's unit is not guessed unseen") {
  CHECK(contains(with_traffic("from,to,volume\na,b,5\n", gigabit_link).notes, "taken to be in Gbit/s"));
  CHECK(contains(with_traffic("from,to,Traffic (MB/s)\na,b,5\n", gigabit_link).notes, "without a known unit"));
  CHECK(with_traffic("from,to,Mbps,surviving\na,b,500,250\n", gigabit_link).instance.demands().at(0).surviving == 0.25);
  CHECK(contains(read_from("a b {'capacity': 'STM-16'}\n").notes, "capacities that are text"));
}

TEST_CASE("a matrix is read as its title, corner and crosses say") {
  CHECK(last_volume("Traffic in Mbit/s\n,a,b\na,,5\nb,500,\n", gigabit_link) == 0.5);
  const std::string entries = ",a,b,c\na,,1,5\nb,1,,4\nc,5,4,\n";
  CHECK(read_from("Distances in miles\n" + entries).link(0).length == 1.609344);
  CHECK(read_from("Latency in the US\n" + entries).link(0).delay == 1);
  CHECK(read_from("Costs by distance\n" + entries).link(1).cost == 5);
  CHECK(with_traffic("To \\ From,a,b\na,0,5\nb,0,0\n").instance.demands().at(0).from == NodeId(1));
  CHECK(read_from(",a,b,c\na,,x,\nb,x,,x\nc,,x,\n").network().links().size() == 2);
  CHECK(contains(read_from(",a,b,c\na,,x,5\nb,x,,4\nc,5,4,\n").notes, "read as no link"));
}

TEST_CASE("sites go by any of their names, but not by another file's numbers") {
  const Folder folder;
  const std::string sites = folder.write("sites", "ID,Code,Name,lat,lon\n1,BN,Bonn,50,7\n2,K,Köln,51,7\n");
  CHECK(read_from("from,to\nBN,K\n", "input", {.sites = sites}).link(0).length.has_value());
  const Reading read = read_from(
      R"({"nodes": [{"id": 1, "label": "Cologne"}, {"id": 2, "label": "Bonn"}], "links": [{"source": 1, "target": 2}]})",
      "input", {.sites = sites});
  CHECK_FALSE(read.network()[NodeId(0)].position);
  CHECK(read.network()[NodeId(0)].label == "Cologne");
  CHECK(node_ids_of(map_of({map_feature("Point", "[5, 50]", R"("SITE": "a")"),
                            map_feature("Point", "[6, 50]", R"("name": "b", "code": "B1")"),
                            western_line(R"("from": "a", "to": "B1")")})) == "a b");
}

TEST_CASE("a map's status, stray names and units of length are seen") {
  CHECK(read_from(map_of({western_line(R"("Status": "Inactive")"), eastern_line("")})).network().links().size() == 1);
  CHECK(contains(
      read_from(map_of({western_line(R"("from": "a", "to": "b")"), eastern_line(R"("from": "b", "to": "c")")})).notes,
      "joined by name: 'b'"));
  CHECK(contains(read_from(map_of({western_line(R"("length": 1)")})).notes, "far shorter"));
  const std::string projected = map_of({map_feature("LineString", "[[500000, 0], [510000, 0]]", R"("length": 12000)")},
                                       R"("crs": {"properties": {"name": "EPSG:32632"}}, )");
  CHECK(read_from(projected).link(0).length == 12);
}

TEST_CASE("an edge list may have another delimiter, and a Pajek file a comment") {
  CHECK(node_ids_of("New York\tb\t{'weight': 3}\n") == "New York b");
  CHECK(read_from("a,b,{'weight': 3, 'km': 4}\n").link(0).cost == 3);
  CHECK(contains(refusal_of("% drawn by hand\n*Vertices 2\n"), "Pajek"));
}

TEST_CASE("--external-nodes says when there are none") {
  CHECK(contains(read_from("from,to\na,b\n", "input", {.external_nodes = "drop"}).notes, "changes nothing"));
}

TEST_CASE("coordinates that are counted west or south are negative") {
  const Folder folder;
  const auto place = [&](const std::string& sites) {
    const Reading read = read_from("from,to\na,b\n", "input", {.sites = folder.write("sites", sites)});
    const Position at = read.network()[NodeId(0)].position.value_or(Position());
    return format_number(at.y) + " " + format_number(at.x);
  };
  for (const char* sites :
       {"name,Latitude (S),Longitude (W)\na,33,70\n", "name,Lat [°S],Long (degrees west)\na,33,70\n",
        "name,South latitude,lon_w\na,33,70\n", "name,lat,lon\n,°S,°W\na,33,70\n", "name,Lat (S),Lon (W)\na,-33,70 W\n",
        "name,Lat (N/S),Lon (west negative)\na,-33,-70\n"})
    CHECK_MESSAGE(place(sites) == "-33 -70", sites);
  CHECK(place("name,Lat (D M S),Lon (+E -W)\na,33,70\n") == "33 70");
  CHECK(place("name,Lat (N),Lon (W)\na,33,70 E\n") == "33 70");
  CHECK(contains(input_error([&] { place("name,lat,Lon (W)\na,50,3\nb,50,-2\n"); }), "sites:3: the figures under"));
  const Reading graph = read_from(R"x({"nodes": [{"id": 1, "lat": 40, "Longitude (W)": 74}, {"id": 2}],
                                       "links": [{"source": 1, "target": 2}]})x");
  CHECK(graph.network()[NodeId(0)].position.value_or(Position()).x == -74);
}

TEST_CASE("an unavailability is read in its unit") {
  for (const char* rest :
       {"unavailability (ppm)\na,b,100", "unavailability_ppm\na,b,100", "unavailability\na,b,100 ppm",
        "unavailability\n,,ppm\na,b,100", "Unavailability (percent)\na,b,0.01", "Unavailability [min/yr]\na,b,52.56",
        "Unavailability (hours per year)\na,b,0.876"}) {
    INFO(rest);
    CHECK(read_from(std::string("from,to,") + rest).link(0).unavailability.value_or(0) * 10'000 == doctest::Approx(1));
  }
  CHECK(read_from("a b {'unavailability (ppm)': 100}\n").link(0).unavailability == 0.0001);
  CHECK(contains(read_from("from,to,unavailability (FIT)\na,b,0.5\n").notes, "'fit' is not known"));
}

TEST_CASE("a row of totals is no link or demand, but a node may be called so") {
  for (const std::string row : {"Total,All,3", "All,TOTAL,3", "Subtotal,North,3", "Total cost,-,3", "Sum:,2 links,3"}) {
    const std::string list = "from,to,cost\na,b,1\nb,c,2\n" + row;
    CHECK_MESSAGE(node_ids_of(list) == "a b c", row);
    CHECK(contains(read_from(list).notes, "the totals on line 4"));
  }
  CHECK(node_ids_of("id,from,to\nTotal,a,b\nTotal,All,All\n") == "a b");
  CHECK(last_volume("from,to,volume\na,b,4\nTotal,All,9\n") == 4);
  CHECK(last_volume("from,to,volume\nSum,b,4\n", "from,to\nSum,b\n") == 4);
  CHECK(contains(read_from("from,to\na,b\nTotal,a\n").notes, "'Total' on line 3 is read as a node"));
}

TEST_CASE("the counts above an edge list are no link") {
  for (const char* list :
       {"4 3\n1 2\n2 3\n3 4\n", "4,3\n1,2,5\n2,3,5\n3,4,5\n", "9 3\na b\nb c\nc d\n", "4 4 3\n1 2\n2 3\n3 4\n"}) {
    INFO(list);
    CHECK(read_from(list).network().links().size() == 3);
    CHECK(contains(read_from(list).notes, "line 1 is read as the numbers"));
  }
  CHECK(read_from("4 1\n1 2\n2 3\n3 4\n").network().links().size() == 4);
  CHECK(read_from("from to\n4 3\n1 2\n2 3\n1 4\n").network().links().size() == 4);
  CHECK(contains(read_from("4 5\n1 2\n2 3\n3 4\n").notes, "remove it if it only counts"));
  CHECK(contains(refusal_of("4 5\n1 2 7\n2 3 7\n"), "input:1: this seems to count"));
}

TEST_CASE("two loose names for one figure of a link are both left") {
  const Reading read = read_from("from,to,Cable weight,Unit cost,Route length\na,b,3,4,5\n");
  CHECK(read.link(0).cost == 1);
  CHECK(read.link(0).length == 5);
  CHECK(contains(read.notes, "could each be the cost"));
  CHECK(read_from("from,to,Cable weight,Unit cost,cost\na,b,3,4,5\n").link(0).cost == 5);
}

TEST_CASE("three links with zeros on their diagonal are a list") {
  for (const char* list : {"0,1,5\n2,0,3\n1,2,0\n", "0 1 2.5\n2 0 4\n2 3 0\n"}) {
    CHECK(read_from(list).format == "CSV list");
    CHECK(contains(read_from(list).notes, "read as a list"));
  }
  for (const char* matrix : {"0 1 1\n1 0 1\n1 1 0\n", "0 1 2\n1 0 3\n2 3 0\n", "0 1 2\n0 0 3\n0 0 0\n"})
    CHECK(read_from(matrix).format == "CSV adjacency matrix");
}

}  // namespace survopt::test
