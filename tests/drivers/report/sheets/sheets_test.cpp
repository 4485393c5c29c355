#include "survopt/drivers/report/sheets/sheets.hpp"

#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/readers/xlsx.hpp"

namespace survopt::test {
namespace {

/// A triangle across the 180th meridian, with a spur to a node that has no place.
const std::string pacific = R"(
nodes:
  - {id: "007", label: "=1+1", lon: 170, lat: 10}
  - {id: "1e5", label: "Zürich, \"HB\"", lon: -170, lat: 20}
  - {id: "@x", lon: 160, lat: 0}
  - far
links:
  - {from: "007", to: "1e5", delay: 1, installed: 5}
  - {from: "1e5", to: "@x", delay: 1, installed: 5}
  - {from: "@x", to: "007", delay: 1, installed: 5}
  - {from: "@x", to: far, delay: 1, installed: 5}
logical_links: [{from: "007", to: "1e5"}, {from: "1e5", to: "@x"}, {from: "@x", to: "007"}]
demands: [{from: "@x", to: "007", volume: 0.25}, {from: "007", to: "1e5", volume: 0.5}]
)";

/// Runs the command on that network, and returns the path of its JSON.
std::string saved_json(const Folder& folder, std::vector<std::string> words, const std::string& network = pacific) {
  words.insert(words.end(), {folder.write("network.yaml", network), "--json", folder.path("saved.json")});
  run_survopt(words);
  return folder.path("saved.json");
}

using SheetRows = std::map<std::string, std::vector<formats::Row>>;

SheetRows read_workbook_back(const std::string& bytes) {
  const Deadline never = Deadline::never();
  formats::Draft draft("workbook", formats::Purpose::instance, never);
  SheetRows sheets;
  for (const formats::Sheet& sheet : formats::unpack_sheets(bytes, draft)) {
    formats::Rows rows = sheet.rows(draft);
    while (std::optional<formats::Row> row = rows.next()) sheets[sheet.name].push_back(std::move(*row));
  }
  return sheets;
}

ResultTable numbered_names(const std::string& name, const std::vector<std::string>& names) {
  return {
      .name = name,
      .columns = {{"name", "name"}, {"number", "number", CellKind::number}},
      .size = names.size(),
      .make_row = [names](std::size_t index) { return TableRow{names[index], 1000.5 + static_cast<double>(index)}; }};
}

TEST_CASE("every kind of result is written in every format") {
  const Folder folder;
  const std::vector<std::vector<std::string>> commands{{"solve", "spare"},
                                                       {"solve", "capacity"},
                                                       {"solve", "layout"},
                                                       {"solve", "design"},
                                                       {"solve", "coding"},
                                                       {"solve", "delay", "--max-delay", "9"},
                                                       {"solve", "diversity"},
                                                       {"assess"},
                                                       {"schemes"}};
  for (const std::vector<std::string>& command : commands) {
    INFO(command.front(), " ", command.back());
    const std::string saved = saved_json(folder, command);
    for (const char* file : {"out.XLSX", "out.csv", "out.geojson"})
      CHECK(run_survopt({"report", saved, "-o", folder.path(file)}).code == 0);
    const SheetRows sheets = read_workbook_back(folder.read("out.XLSX"));
    CHECK(sheets.at("summary").size() > 4);
    CHECK(sheets.at("nodes").size() == 5);
    if (command.front() == "schemes") continue;
    CHECK(sheets.at("links").size() == 5);
    CHECK(sheets.at("failures").size() == 5);
    CHECK(folder.read("out.csv").starts_with(R"("link","from",)"));
    if (command.front() == "solve")
      CHECK(contains(run_survopt({"report", saved, "-o", "-", "--table", "routes"}).out, "007"));
  }
}

TEST_CASE("a study becomes sheets of its runs, and no map") {
  const Folder folder;
  const std::string study = source_file("tests/compatibility/0.1.0/study");
  CHECK(run_survopt({"report", study, "-o", folder.path("study.xlsx")}).code == 0);
  CHECK(read_workbook_back(folder.read("study.xlsx")).at("runs").size() == 9);
  CHECK(contains(run_survopt({"report", study, "-o", "-", "--table", "methods"}).out, R"("seconds_mean")"));
  CHECK(run_survopt({"report", study, "-o", folder.path("study.geojson")}).code == 2);
}

TEST_CASE("the failures of a plan come worst first, and count what it dropped") {
  const Folder folder;
  const std::string network =
      "{links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: c, to: d}],"
      " demands: [{from: a, to: b}, {from: a, to: d, volume: 4}]}";
  const auto lost = [&](const std::string& problem, std::size_t row) {
    const Registry registry = Registry::standard();
    const report::Sheets sheets = report::read_sheets(registry, saved_json(folder, {"solve", problem}, network));
    const ResultTable& failures = sheets.table("failures");
    return failures.row(row)[failures.column("lost")].number();
  };
  CHECK(lost("capacity", 0) == 4);
  CHECK(lost("capacity", 1) == 0);
  CHECK(lost("spare", 3) == 4);
}

TEST_CASE("names stay text in a workbook and in CSV") {
  const Folder folder;
  const std::vector<std::string> names{"=1+1", "007", "1e5", "@x", "a, \"b\"", "Łódź 東京", "<r>&</r>", "-5", "a\nb"};
  const report::Sheets sheets{.title = "names", .tables = {numbered_names("names", names)}};
  CHECK(report::write_workbook(sheets, folder.path("names.xlsx")).empty());
  const std::vector<formats::Row> rows = read_workbook_back(folder.read("names.xlsx")).at("names");
  REQUIRE(rows.size() == names.size() + 1);
  for (std::size_t index = 0; index < names.size(); ++index) {
    // The reader joins the lines of a cell.
    if (!contains(names[index], "\n")) CHECK(rows[index + 1].cells[0] == names[index]);
    CHECK(!rows[index + 1].holds_number(0));
    CHECK(rows[index + 1].holds_number(1));
  }
  CHECK(contains(report::write_csv(sheets.table("names"), folder.path("names.csv")).at(0), "2 cells"));
  CHECK(folder.read("names.csv") == R"("name","number"
"'=1+1",1000.5
"007",1001.5
"1e5",1002.5
"'@x",1003.5
"a, ""b""",1004.5
"Łódź 東京",1005.5
"<r>&</r>",1006.5
"-5",1007.5
"a
b",1008.5
)");
}

TEST_CASE("a workbook keeps to Excel's limits, and says where it had to") {
  const Folder folder;
  const report::Sheets sheets{
      .title = "limits",
      .tables = {numbered_names("rows", {"a", "b", "c", "d", "ééééééééééé"}), numbered_names("Summary", {"a"}),
                 numbered_names("[a/b] " + std::string(40, 'x'), {"a"})}};
  const report::Notes notes = report::write_workbook(sheets, folder.path("w.xlsx"), {.rows = 3, .characters = 10});
  REQUIRE(notes.size() == 4);
  CHECK(contains(notes.front(), "'rows', 'rows (2)', 'rows (3)'"));
  CHECK(contains(notes.back(), "1 cell cut short"));
  const SheetRows back = read_workbook_back(folder.read("w.xlsx"));
  CHECK(back.at("rows (2)").at(2).cells[0] == "d");
  CHECK(back.at("rows (3)").at(1).cells[0] == "ééééééé...");
  CHECK(back.contains("Summary (2)"));
  CHECK(back.contains("_a_b_ " + std::string(25, 'x')));
}

TEST_CASE("a map has each link's figures, cuts lines at the 180th meridian, and says what has no place") {
  const Folder folder;
  const Output written =
      run_survopt({"report", saved_json(folder, {"solve", "spare"}), "-o", folder.path("map.geojson")});
  CHECK(contains(written.err, "no map will show 1 node and 1 link"));
  const std::vector<Value> features = parse_json(folder.read("map.geojson"), "map").at("features").items();
  REQUIRE(features.size() == 8);
  CHECK(contains(folder.read("map.geojson"), R"("id": "007", "name": "=1+1")"));
  CHECK(features[3].at("geometry").is_null());
  CHECK(features[4].at("properties").at("working").number() == 0.5);
  CHECK(features[4].at("properties").at("failure_lost").number() == 0);
  CHECK(contains(folder.read("map.geojson"), "[[[170, 10], [180, 15]], [[-180, 15], [-170, 20]]]"));
  CHECK(features[6].at("geometry").at("type").text() == "LineString");
}

TEST_CASE("a workbook that runs out of room on the way loses no file") {
  const Folder folder;
  const std::string saved = folder.path("plan.json");
  run_survopt({"solve", "spare", source_file("instances/nsfnet.yaml"), "--method", "raft", "--json", saved});
  // The packed workbook is within the limit, and its sheet of routes is not.
  const Output full = Process({"bash", "-c", R"(trap "" XFSZ; ulimit -f 20; exec "$@")", "bash", program_path(),
                               "report", saved, "-o", folder.write("old.xlsx", "old")})
                          .wait();
  CHECK(full.code == 1);
  CHECK_MESSAGE(contains(full.err, "cannot be written"), full.err);
  CHECK(folder.read("old.xlsx") == "old");
}

TEST_CASE("a report that is refused or fails loses no file") {
  const Folder folder;
  const std::string saved = saved_json(folder, {"solve", "spare"}, "links: [{from: a, to: b}, {from: a, to: b}]");
  const std::vector<std::pair<std::vector<std::string>, std::string>> refusals{
      {{"old.docx"}, ".html, .xlsx, .csv or .geojson"},
      {{"old.xls"}, "did you mean '.xlsx'"},
      {{"old.csv", "--table", "link"}, "it has links, blocked_causes, blocked, routes, failures, nodes"},
      {{"old.xlsx", "--table", "links"}, "does not apply"},
      {{"old.geojson"}, "needs longitudes and latitudes"}};
  for (const auto& [words, cause] : refusals) {
    std::vector<std::string> command{"report", saved, "-o", folder.write(words.front(), "old")};
    command.insert(command.end(), words.begin() + 1, words.end());
    const Output refused = run_survopt(command);
    CHECK(refused.code == 2);
    CHECK_MESSAGE(contains(refused.err, cause), refused.err);
    CHECK(folder.read(words.front()) == "old");
  }
  ResultTable broken = numbered_names("broken", {"a"});
  broken.make_row = [](std::size_t) { return TableRow(); };
  CHECK_THROWS_AS(report::write_csv(broken, folder.path("old.csv")), InternalError);
  CHECK_THROWS_AS(report::write_workbook({.tables = {broken}}, folder.path("old.xlsx")), InternalError);
  CHECK(folder.read("old.csv") + folder.read("old.xlsx") == "oldold");
  for (const char* page : {"page.htm", "page"}) {
    CHECK(run_survopt({"report", saved, "-o", folder.path(page)}).code == 0);
    CHECK(contains(folder.read(page), "<html"));
  }
}

}  // namespace
}  // namespace survopt::test
