#include <doctest/doctest.h>

#include "models/formats/reading.hpp"
#include "survopt/models/formats/instance_json.hpp"

namespace survopt::test {
namespace {

const std::string priced_yaml = R"(links:
  - {from: a, to: b, installed: 200, modules: [{capacity: 100, cost: 9}, {capacity: 400, cost: 24}], setup_cost: 40,
     routing_cost: 0.5, unavailability: 0.002, cost: 3}
  - {from: b, to: c, installed: 0, modules: [], cost: 7}
  - {from: c, to: a, cost: 5}
)";

std::string json_of(const Instance& instance, PlanningKeys keys = PlanningKeys::written) {
  JsonWriter json;
  write_instance(instance, json, keys);
  return json.take();
}

}  // namespace

TEST_CASE("planning keys survive YAML and JSON, and an empty list of modules stays one") {
  const Reading read = read_from(priced_yaml);
  CHECK(read.link(0).installed == 200);
  CHECK(read.link(0).modules->at(1).cost == 24);
  CHECK(read.link(0).setup_cost == 40);
  CHECK(read.link(0).routing_cost == 0.5);
  CHECK(read.link(0).unavailability == 0.002);
  for (const std::string& text : {instance_yaml(read.instance), json_of(read.instance)}) {
    const Reading again = read_from(text);
    CHECK(again.content() == read.content());
    CHECK(again.link(1).modules->empty());
    CHECK_FALSE(again.link(2).modules);
    CHECK_FALSE(again.link(2).installed);
  }
  CHECK(json_of(read.instance, PlanningKeys::left_out) ==
        json_of(read_from("links: [{from: a, to: b, cost: 3}, {from: b, to: c, cost: 7}, {from: c, to: a, cost: 5}]")
                    .instance));
}

TEST_CASE("a table holds the planning keys") {
  CHECK(read_from("from,to,cost,Installed,Modules,Set-up cost,Routing cost,Unavailability\n"
                  "a,b,3,200,100@9; 400 @ 24,40,0.5,0.002\nb,c,7,0,none,,,\nc,a,5,,,,,\n")
            .content() == read_from(priced_yaml).content());
}

TEST_CASE("bad planning keys are refused with their line") {
  const auto refusal = [](const std::string& keys) {
    return refusal_of("links:\n  - {from: a, to: b, " + keys + "}\n");
  };
  CHECK(refusal("unavailability: 2").starts_with("input:2: the unavailability"));
  CHECK(refusal("modules: [{capacity: 0, cost: 1}]").starts_with("input:2: the capacity of a module"));
  CHECK(refusal("modules: ").starts_with("input:2"));
  CHECK(refusal("modules: [{capacity: 5}]").starts_with("input:2"));
  CHECK(refusal("installed: 1e30").starts_with("input:2"));
  CHECK(refusal_of("from,to,modules\na,b,100\n").starts_with("input:2: modules are written as"));
}

TEST_CASE("costs can come from the modules") {
  const Reading read = read_from(priced_yaml, "input", {.cost = "modules"});
  CHECK(read.link(0).cost == doctest::Approx(0.06));
  CHECK(read.link(1).cost == 7);
  CHECK(read.notes.find("'L2', 'L3'") != std::string::npos);
  CHECK(refusal_of("from,to\na,b\n", "input", {.cost = "modules"}) == "input: --cost modules: no link has modules");
}

TEST_CASE("other tools' capacities are installed, and drawn speeds only on request") {
  const std::string table = "from,to,capacity\na,b,40\n";
  CHECK(read_from(table).link(0).installed == 40);
  CHECK(read_from(table).link(0).capacity == infinity);
  CHECK(read_from(table, "input", {.installed_capacities = true}).link(0).capacity == 40);
  const std::string drawing = "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 LinkSpeedRaw 155 ] ]";
  CHECK_FALSE(read_from(drawing).link(0).installed);
  CHECK(read_from(drawing, "input", {.installed_capacities = true}).link(0).installed == 155);
}

TEST_CASE("twins keep what both directions offer") {
  const Reading read = read_from("from,to,installed,modules,setup cost\na,b,10,10@1;40@3,5\nb,a,8,40@4,6\n");
  CHECK(read.link(0).installed == 8);
  CHECK(read.link(0).setup_cost == 6);
  REQUIRE(read.link(0).modules->size() == 1);
  CHECK(read.link(0).modules->front().cost == 4);
}

}  // namespace survopt::test
