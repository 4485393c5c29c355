#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::test {
namespace {

/// Three ways from 007 to t, and a spur to x that nothing can protect.
const std::string spurred_network = R"(
links:
  - {id: "1", from: "007", to: t, delay: 1, capacity: 100}
  - {from: "007", to: a, delay: 1}
  - {from: a, to: t, delay: 1}
  - {from: a, to: b, delay: 1}
  - {from: "007", to: b, delay: 1}
  - {from: b, to: t, delay: 1}
  - {from: t, to: x, delay: 1}
logical_links: [{from: "007", to: t}, {from: t, to: a}, {from: a, to: "007"}]
)";

Instance spurred_instance(bool to_spur) {
  return instance_of(spurred_network + "demands: [{from: '007', to: t, volume: 2}, {from: a, to: t, volume: 2}" +
                     (to_spur ? ", {from: a, to: x}]" : "]"));
}

/// Each table as in "links(link from to)".
std::string keys_of(const std::vector<ResultTable>& tables) {
  std::string text;
  for (const ResultTable& table : tables) {
    text += table.name + "(";
    for (const TableColumn& column : table.columns) text += column.key + " ";
    text.back() = ')';
  }
  return text;
}

std::vector<TableRow> all_rows_of(const std::vector<ResultTable>& tables) {
  std::vector<TableRow> rows;
  for (const ResultTable& table : tables) {
    for (std::size_t index = 0; index < table.size; ++index) rows.push_back(table.row(index));
  }
  return rows;
}

TEST_CASE("each problem keeps its keys, and states the same of a saved plan as of a found one") {
  const std::string blocked =
      "blocked_causes(cause demands volume share examples)blocked(from to volume status reason)";
  const std::string loads = "links(link from to load capacity)";
  const std::string coded = "overloaded_links(link from to load capacity)" + blocked + "routes(from to status cost ";
  const std::string parts = "part_a part_b part_a_xor_b)" + loads;
  const std::string lightpaths = "lightpaths(from to cost working protection)links(link from to wavelengths capacity)";
  const std::string purchases =
      "links(link from to installed buy added price load utilization worst_failure)"
      "exposures(failure ends cause demands volume share)" +
      blocked + "routes(from to volume working backup exposed_to)";
  const std::vector<std::tuple<std::string, OptionMap, std::string>> cases{
      {"capacity", {}, purchases},
      {"capacity", {{"protection", "reroute"}}, purchases},
      {"spare",
       {},
       blocked + "links(link from to working spare worst_failure)routes(from to volume status working backup)"},
      {"layout", {}, lightpaths},
      {"design", {{"lightpath-capacity", "10"}}, lightpaths},
      {"design", {{"lightpath-capacity", "10"}, {"method", "topology"}}, "lightpaths(from to)"},
      {"diversity", {}, coded + parts},
      {"delay", {{"max-delay", "9"}}, coded + "delay worst_delay differential_delay worst_differential_delay " + parts},
      {"coding",
       {},
       blocked + "groups(destination coded_streams volume cost saving coded_at)" + loads +
           "routes(group destination sources volume links)"}};
  for (const auto& [problem, options, keys] : cases) {
    const Job job(Registry::standard(), problem, options);
    const Result result = job.run(spurred_instance(problem != "design"));
    INFO(result.summary());
    CHECK(keys_of(result.tables()) == keys);
    CHECK(!all_rows_of(result.tables()).empty());
    const PlanReview saved =
        job.problem().review_plan(*result.instance, job.options(), parse_json(result.json(), "result").at("plan"));
    CHECK(all_rows_of(saved.tables) == all_rows_of(result.tables()));
    CHECK(summary_text(saved.key_figures, saved.tables) == summary_text(result.key_figures(), result.tables()));
    CHECK(contains(result.summary(), summary_text(saved.key_figures, {})));
  }
}

TEST_CASE("a table outlives its result, and holds names as text and amounts as numbers") {
  const ResultTable links = solve("spare", spurred_instance(true)).table("links");
  const TableRow first = links.row(0);
  CHECK(links.size == 7);
  CHECK(first[links.column("link")].text() == "1");
  CHECK(first[links.column("from")].text() == "007");
  CHECK(first[links.column("working")].number() == 2);
  CHECK(links.row(6)[links.column("worst_failure")].is_missing());
}

TEST_CASE("a table that a result lacks is refused by name") {
  CHECK(contains(input_error([] { solve("spare", spurred_instance(true)).table("link"); }), "did you mean 'links'"));
  const Result none = solve("layout", instance_of("{links: [{from: a, to: b}], logical_links: [{from: a, to: b}]}"));
  CHECK(none.key_figures().empty());
  CHECK(contains(input_error([&] { none.table("lightpaths"); }), "it has none"));
}

TEST_CASE("a saved plan is tabled with its own working paths, and only if it passes") {
  const Instance ring =
      instance_of("{links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}], demands: [{from: a, to: b}]}");
  const Job job(Registry::standard(), "spare");
  const auto review = [&](const std::string& spare) {
    const std::string route = "{from: a, to: b, volume: 1, status: feasible, working: [L3, L2], backup: [L1]}";
    return job.problem().review_plan(ring, job.options(),
                                     parse_yaml("{routes: [" + route + "], spare: " + spare + "}", "plan"));
  };
  const ResultTable links = review("{L1: 1}").tables.at(2);
  CHECK(links.row(0)[links.column("working")].number() == 0);
  CHECK(links.row(1)[links.column("working")].number() == 1);
  CHECK(review("{}").tables.empty());
}

}  // namespace
}  // namespace survopt::test
