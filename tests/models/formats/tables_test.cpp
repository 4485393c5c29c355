#include <doctest/doctest.h>

#include "models/formats/reading.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::test {
namespace {

constexpr const char* lettered_triangle = "from,to\na,b\nb,c\nc,a\n";

/// The demands that a file gives a network, as "a>b=5 ...", or the message that it is refused with.
std::string demands_from(const std::string& bytes, const std::string& network = lettered_triangle) {
  std::string found;
  const std::string error = input_error([&] {
    const Reading read = with_traffic(bytes, network);
    for (const Demand& demand : read.instance.demands())
      found += read.network()[demand.from].id + ">" + read.network()[demand.to].id + "=" +
               format_number(demand.volume) + " ";
  });
  return found + error;
}

}  // namespace

TEST_CASE("a list of links reads the same however it was saved") {
  const std::string clean = read_from("from,to,cost\nKöln,New York,1200.5\nNew York,Ås,2\n").content();
  for (const char* saved :
       {"\uFEFFfrom,to,cost\r\nKöln,New York,1200.5\r\nNew York,Ås,2",
        "from,to,cost\rK\xF6ln,New York,1200.5\rNew York,\xC5s,2\r",
        "from,to,cost\nKo\u0308ln,New\u00A0York,1200.5\nNew York,A\u030As,2\n",
        "From ;TO;Cost (EUR)\nKöln;New York;1.200,5\n;;\nNew York;Ås;2 €\n",
        "source\ttarget\tweight\nKöln\tNew York\t1 200,5\nNew York\tÅs\t2e0\n",
        "sep=,\nLinks from Köln to Ås\n\nfrom,to,cost,\n\"Köln\", New York ,\"1,200.5\",\nNew York,Ås,2,\n",
        "note,cost,to,from\n\"say \"\"hi\"\"\ntwice\",1200.5,New York,Köln\n,2,Ås,New York\nTotal,1202.5,,\n",
        "```csv\n# a comment\nfrom,to,cost\n,,EUR\nKöln,New York,1200.5\nNew York,Ås,2\n```\n",
        "Köln,New York,1200.5\nNew York,Ås,2\n", "u v weight\nKöln  \"New York\" 1200.5\n\"New York\" Ås 2\n"}) {
    INFO(saved);
    CHECK(refusal_of(saved).empty());
    CHECK(read_from(saved).content() == clean);
  }
}

TEST_CASE("a list of links gives units and SRLGs, and says what it leaves") {
  const Reading read = read_sample("links.csv");
  CHECK(read.network()[read.link(0).to].id == "Bonn; Mitte");
  CHECK(read.link(0).cost == 1.5);
  CHECK(*read.link(0).length == doctest::Approx(1610.149));
  CHECK(read.instance.srlgs().at(0).links.size() == 2);
  CHECK(read.instance.srlgs().at(1).id == "bridge");
  CHECK(read_from("from,to,delay_us\na,b,250\n").link(0).delay == 0.25);
  CHECK(contains(read_from("from,to,lenght\na,b,3\n").notes, "did you mean 'length'"));
  CHECK(contains(read_from("from,to\nÅs,b\nb,ås\n").notes, "differ only in case"));
}

TEST_CASE("only the start of a long table is probed, and all of it is read") {
  const std::string gap(2'000'000, '\n');
  CHECK(read_from("from,to\na,b\n" + gap + "b,c\n").network().links().size() == 2);
  CHECK(contains(refusal_of(gap + "from,to\na,b\n"), "not recognised"));
}

TEST_CASE("a mark before three digits is settled by the other numbers, or refused") {
  CHECK(read_from("from,to,cost\na,b,1.234\n").link(0).cost == 1.234);
  CHECK(read_from("from;to;cost\na;b;1,234\n").link(0).cost == 1.234);
  CHECK(read_from("from;to;cost\na;b;1.234\nb;c;2,5\n").link(0).cost == 1234);
  CHECK(read_from("from;to;cost\na;b;1.234\nb;c;2.5\n").link(0).cost == 1.234);
  CHECK(read_from("from,to,cost\na,b,\"1,234\"\nb,c,2.5\n").link(0).cost == 1234);
  CHECK(contains(refusal_of("from;to;cost\na;b;1.234\n"), "input:2: the number '1.234' is ambiguous"));
  CHECK(contains(refusal_of("from,to,cost\na,b,\"1,234\"\n"), "ambiguous"));
  CHECK(contains(refusal_of("from,to,cost\na,b,1,5\n"), "input:2: the row has 4 cells"));
}

TEST_CASE("demands come as a list or as a matrix, in any format") {
  for (const char* saved :
       {"from,to,volume\na,b,5\nb,c,2.5\n", "a;b;5\nb;c;2,5\n",
        "Source,Destination,Traffic (Gb/s)\nA,B,5\nb,c,2.5\nc,C,9\n", ",a,b,c\na,0,5,0\nb,,-,2.5\nc,0,0,0\n",
        "Traffic\nfrom/to;A;B;C;Total\na;0;5;0;5\nb;0;0;2,5;2,5\nTotal;0;5;2,5;7,5\n", "a,b,c\n0,5,0\n0,0,2.5\n0,0,0\n",
        "a b c\na 0 5 0\nb 0 0 2.5\nc 0 0 0\n", "0 5 0\n0 0 2.5\n0 0 0\n",
        "demands:\n- {from: a, to: b, volume: 5}\n- {from: b, to: c, volume: 2.5}\n",
        "- {from: a, to: b, volume: 5}\n- {from: b, to: c, volume: 2.5}\n",
        "DEMANDS (\n d ( a b ) 1 5 UNLIMITED\n e ( b c ) 1 2.5 UNLIMITED\n)\n"}) {
    INFO(saved);
    CHECK(demands_from(saved) == "a>b=5 b>c=2.5 ");
  }
  CHECK(contains(demands_from(",a,b,c\na,0,lots,1\n"), "traffic:2: the volume must be a finite number"));
  CHECK(contains(demands_from(",a,b,c\na,0,1,1\nb,1"), "cut short"));
  CHECK(contains(demands_from("from,to,working\na,c,L1\n"), "traffic:2: demand a - c has a broken working path"));
  CHECK(contains(demands_from("from,to\n"), "no demands"));
}

TEST_CASE("numbers as names do not confuse a list with a matrix") {
  const std::string ring = "from,to\n1,2\n2,3\n3,4\n4,1\n";
  CHECK(demands_from("1,2,3\n2,3,4\n3,1,2\n", ring) == "1>2=3 2>3=4 3>1=2 ");
  CHECK(demands_from(",1,2,3\n1,,7,\n2,,,\n3,8,,\n", ring) == "1>2=7 3>1=8 ");
  CHECK(demands_from("0,7,0,0\n0,0,0,0\n8,0,0,0\n0,0,0,0\n", ring) == "1>2=7 3>1=8 ");
  CHECK(contains(demands_from("0,7,0,0\n0,0,0,0\n", ring), "fewer rows than columns"));
}

TEST_CASE("another file's nodes are matched by id or by a label that one node has") {
  const std::string zoo = read_text_file(sample_path("zoo.gml"));
  CHECK(demands_from("from,to\nKöln,2\nA & B,1\n", zoo) == "0>2=1 3>1=1 ");
  CHECK(contains(demands_from("from,to\nKöln,None\n", zoo),
                 "traffic:2: the label 'None' is ambiguous; use one of the node ids '1', '2'"));
  CHECK(contains(demands_from("from,to\nKoln,2\n", zoo), "did you mean 'Köln'"));
  // Oslo is node 0 in the file of demands, and node 3 in the network.
  CHECK(demands_from(read_text_file(sample_path("one-layer.n2p")), read_text_file(sample_path("two-layers.n2p"))) ==
        "3>2=2.5 ");
  const std::string shifted = "nodes: [{id: 0, label: 1}, {id: 1, label: 2}]\nlinks: [{from: 0, to: 1}]";
  CHECK(demands_from("from,to\n1,2\n", shifted) == "0>1=1 ");
  CHECK(demands_from("from,to\n1,0\n", shifted) == "1>0=1 ");
}

TEST_CASE("logical links come from a file of their own, and demands from all pairs") {
  const Folder folder;
  for (const char* saved :
       {"from,to\na,c\nc,a\n", "a,c\n", "logical_links: [{from: a, to: c}]", "links: [{from: a, to: c}]"}) {
    const Reading read = read_from(lettered_triangle, "network", {.logical = folder.write("logical", saved)});
    REQUIRE(read.instance.logical_links().size() == 1);
    CHECK(read.instance.logical_links()[0].to == NodeId(2));
  }
  CHECK(read_sample("sndlib.txt", {.demands = "all-pairs"}).instance.demands().size() == 3);
  const Reading filled = read_from(lettered_triangle, "network", {.traffic = Traffic::both_ways});
  CHECK(filled.instance.demands().size() == 6);
  CHECK(contains(filled.notes, "one unit between all pairs"));
}

}  // namespace survopt::test
