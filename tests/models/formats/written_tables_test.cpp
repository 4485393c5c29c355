#include <doctest/doctest.h>

#include "models/formats/reading.hpp"
#include "survopt/models/base/text.hpp"

// Tables as people write them.
namespace survopt::test {
namespace {

double first_volume(const Reading& read) { return read.instance.demands().at(0).volume; }

std::string srlg_ids(const std::vector<std::string>& cells) {
  std::string table = "from,to,srlg\n";
  for (const std::string& cell : cells) table += "a,b," + cell + "\n";
  const Reading read = read_from(table);
  std::vector<std::string> ids;
  for (const Srlg& srlg : read.instance.srlgs()) ids.push_back(srlg.id);
  return join(ids, "/");
}

}  // namespace

TEST_CASE("rates with units come out in one unit") {
  for (const std::string cell :
       {"400G", "4x100G", "4 × 100 GbE", "100G x 4", "400 Gbit/s", "0.4 Tbps", "400000 Mb/s", "400"}) {
    CHECK_MESSAGE(read_from("from,to,capacity\na,b," + cell + "\nb,c,10G\n").link(0).installed == 400, cell);
  }
  CHECK(read_from("from,to,capacity (Mbps)\na,b,10G\nb,c,155\n").link(0).installed == 10'000);
  CHECK(read_from(R"({"links": [{"source": 1, "target": 2, "capacity": "2x10G"}]})").link(0).installed == 20);
  CHECK(read_from("from,to,modules\na,b,1T@€9\n").link(0).modules->at(0).capacity == 1000);
  CHECK(first_volume(with_traffic("from,to,Mbps\na,b,500\n", "from,to,capacity (Gbps)\na,b,10\n")) == 0.5);
  CHECK(first_volume(with_traffic("from,to,Mbps\na,b,500\n")) == 500);
  CHECK(contains(refusal_of("from,to,capacity\na,b,622 Mbps\nb,c,155\n"), "input:3: some figures have a unit"));
  CHECK(contains(refusal_of("from,to,capacity\na,b,5 GB/s\n"), "input:2"));
}

TEST_CASE("marks for no value are no figures, SRLGs or nodes") {
  for (const std::string mark : {"N/A", "NaN", "-", "null"}) {
    const Reading read = read_from("from,to,length,srlg\na,b," + mark + "," + mark + "\nb,c,5,\n");
    CHECK_FALSE(read.link(0).length);
    CHECK(read.instance.srlgs().empty());
    CHECK_FALSE(read_from(R"({"links": [{"source": 1, "target": 2, "length": ")" + mark + "\"}]}").link(0).length);
  }
  CHECK(contains(refusal_of("from,to\na,N/A\nN/A,b\n"), "input:2: the second node is missing"));
  CHECK(read_from("from,to\nNA,Nan\n").network().nodes().size() == 2);
}

TEST_CASE("blanks part the names of SRLGs, but not a word from its number") {
  CHECK(srlg_ids({"Duct 1", "Duct 2 Duct B", "River crossing 3"}) == "Duct 1/Duct 2/Duct B/River crossing 3");
  CHECK(srlg_ids({"d1 d2", "7 8", "a b"}) == "d1/d2/7/8/a/b");
  CHECK(srlg_ids({"North duct", "North duct; South duct"}) == "North duct/South duct");
  CHECK(read_from("a b {'srlg': ['x y', 'z']}\n").instance.srlgs().size() == 2);
}

TEST_CASE("a number after an SRLG's name goes on from it") {
  for (const char* cell : {"\"Duct 1, 2\"", "Duct 1; 2", "Duct 1 2", "Duct 1 and 2", "Duct 1 & 2"})
    CHECK_MESSAGE(srlg_ids({cell, "Duct 2"}) == "Duct 1/Duct 2", cell);
  CHECK(srlg_ids({"Duct A; B; D-1; 2; 3"}) == "Duct A/Duct B/D-1/D-2/D-3");
  CHECK(srlg_ids({"Duct 1; 77", "77", "5; 6"}) == "Duct 1/77/5/6");
  CHECK(contains(read_from("a b {'srlg': 'Duct 1, 2'}\n").notes, "goes on from it"));
  CHECK(read_from("a b {'srlg': ['Duct 1', 2]}\n").instance.srlgs().at(1).id == "2");
}

TEST_CASE("headers may hold more words than a name") {
  const Reading read = read_from(
      "A-End Site,Z-End Site,Route length (mi),Lit capacity,Monthly cost,Shared risk "
      "group,Installed\na,b,10,40,7,s,2019-04-01\n");
  CHECK(read.link(0).length.value_or(0) == doctest::Approx(16.09344));
  CHECK(read.link(0).installed == 40);
  CHECK(read.link(0).cost == 7);
  CHECK(read.instance.srlgs().size() == 1);
  CHECK(read_from("City 1,City 2,Miles\na,b,1\n").link(0).length == 1.609344);
  CHECK(read_from("PoP1,PoP2,5\nPoP2,PoP3,6\n").network().links().size() == 2);
  for (const std::string name : {"Peak Gbps", "Busy-hour traffic", "2030 (Gb/s)", "Load"})
    CHECK_MESSAGE(first_volume(with_traffic("From,To," + name + "\na,b,6\n")) == 6, name);
}

TEST_CASE("numbers that are not understood do not become demands of one unit") {
  CHECK(
      contains(input_error([] { with_traffic("from,to,Menge\na,b,6\n"); }), "traffic:1: there is no column 'volume'"));
  CHECK(contains(input_error([] { with_traffic(R"({"demands": [{"source": "a", "target": "b", "menge": 6}]})"); }),
                 "'menge'"));
  CHECK(contains(input_error([] { with_traffic("from,to,Peak Gbps,Mean Gbps\na,b,6,3\n"); }), "keep one"));
  CHECK(contains(input_error([] { with_traffic("from,to,Peak traffic\na,b,6 waves\n"); }), "traffic:2"));
  CHECK(first_volume(with_traffic("No.,from,to,customer\n7,a,b,x\n")) == 1);
}

TEST_CASE("GNPy's sheet has a duplex link in each row") {
  const Reading read = read_from(",,east,west\nNode A,Node Z,Distance (km),Distance (km)\na,b,50,55\nb,a,70,\n");
  CHECK(read.link(0).length == 55);
  CHECK(read.link(1).length == 70);
}

TEST_CASE("a table of sites places the nodes") {
  const Folder folder;
  const auto placed = [&](const std::string& sites) {
    return read_from("from,to\na,b\n", "input", {.sites = folder.write("sites", sites)});
  };
  for (const char* sites :
       {"name,lat,lon\na,50.5,-7.25\n", "Sites\nLongitude (°);Latitude (°);Site name\n-7,250;50,500;A\n",
        "Ort,Lat,Long\na,50°30'N,7.25 W\n", "Site ID,Name,Lat,Lng\n17,a,50.5,-7.25\n"}) {
    INFO(sites);
    const Position at = placed(sites).network()[NodeId(0)].position.value_or(Position());
    CHECK(at.x == -7.25);
    CHECK(at.y == 50.5);
  }
  CHECK(contains(input_error([&] { placed("name,lat,lon\na,north,7\n"); }), "sites:2: the column 'lat'"));
  CHECK(contains(input_error([&] { placed("a,50,7\nb,51,7\n"); }), "needs a header"));
  CHECK(contains(refusal_of("name,lat,lon\na,50,7\n"), "--sites"));
}

TEST_CASE("an adjacency matrix gives one link for each pair") {
  for (const char* matrix :
       {"0 2 0\n2 0 3\n0 3 0\n", "a,b,c,d\n0,2,0,0\n2,0,3,0\n0,3,0,0\n0,0,0,0\n", ",A,B,C\na,0,2,0\nb,2,0,3\nc,0,3,0\n",
        ",a,b,c\na,0,2,inf\nb,2,0,3\nc,inf,3,0\n", "a b c\na 0 2 0\nb 2 0 3\nc 0 3 0\n",
        ",Site A,Site B,Site C\nSite A,,2,\nSite B,,,3\nSite C,,,\n", "0,2,0,0\n2,0,3,0\n0,3,0,0\n0,0,0,0\n"}) {
    INFO(matrix);
    for (const char* direction : {"", "duplex"}) {
      const Reading read = read_from(matrix, "input", {.link_direction = direction});
      REQUIRE(read.network().links().size() == 2);
      CHECK(read.link(1).cost == 3);
    }
  }
  CHECK(read_from("km,a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n").link(0).length == 2);
  const std::string lopsided = "0 2 0\n0 0 3\n1 0 0\n";
  CHECK(contains(refusal_of(lopsided), "input:1: the matrix is not symmetric"));
  CHECK(read_from(lopsided, "input", {.link_direction = "one-way"}).network().directed());
  CHECK(read_from("0 1 5\n1 2 5\n2 0 5\n").format == "CSV list");
}

TEST_CASE("a large JSON file is judged by its first members, and then read whole") {
  std::string links;
  for (int link = 0; link < 40'000; ++link)
    links += R"({"from": "a", "to": "b", "cost": 1},)"
             "\n";
  CHECK(read_from("{\"links\": [" + links + R"({"from": "b", "to": "c"}]})").network().links().size() == 40'001);
  CHECK(refusal_of("{\"links\": [" + links + "{}],\n\"junk\": 1}").starts_with("input:40002: unknown key 'junk'"));
  CHECK(contains(refusal_of("{\"links\": [" + links), "cut short"));
}

}  // namespace survopt::test
