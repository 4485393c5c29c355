#include <doctest/doctest.h>

#include <filesystem>

#include "support/program.hpp"

namespace survopt::test {
namespace {

/// Runs `report` on a result of `spare` in which the first `before` has become `after`.
Output report_on_edited(const Folder& folder, const std::string& before = "", const std::string& after = "") {
  std::string result =
      run_survopt({"solve", "spare", source_file("tests/drivers/report/names.yaml"), "--method", "raft", "--json", "-"})
          .out;
  result.replace(result.find(before), before.size(), after);
  return run_survopt({"report", folder.write("result.json", result), "-o", folder.path("report.html")});
}

}  // namespace

TEST_CASE("a report is one page in which no name is markup") {
  const Folder folder;
  const Output output = report_on_edited(folder, "\"raft\"", "/* </script> */ \"</script><i>\"");
  CHECK(output.code == 0);
  CHECK(output.err == "");
  const std::string page = folder.read("report.html");
  CHECK(contains(page, "class PlanPage"));
  CHECK(contains(page, "{{data}}"));
  for (const std::string markup : {"<img", "<b ", "<i>", "<!--", "/* </script>", "<script src", "<link", "{{page.js}}"})
    CHECK_MESSAGE(!contains(page, markup), markup);
}

TEST_CASE("a report flags a result that its plan does not bear out") {
  const Folder folder;
  CHECK(contains(report_on_edited(folder, "\"objective\": ", "\"objective\": 1").err, "but its plan costs"));
  CHECK(contains(report_on_edited(folder, "\"backup\"", "\"unused\"").err, "fails the replay"));
  CHECK(contains(folder.read("report.html"), "fails the replay"));
}

TEST_CASE("report draws an assessment and a comparison of schemes, and refuses a damaged one") {
  const Folder folder;
  for (const auto& [command, script] :
       {std::pair("assess", "class AssessmentPage"), {"schemes", "class SchemesPage"}}) {
    std::string saved = run_survopt({command, source_file("tests/drivers/report/names.yaml"), "--json", "-"}).out;
    const auto report = [&] {
      return run_survopt({"report", folder.write("saved.json", saved), "-o", folder.path("report.html")}).code;
    };
    REQUIRE(report() == 0);
    const std::string page = folder.read("report.html");
    CHECK(contains(page, script));
    for (const std::string markup : {"<img", "<b ", "<!--"}) CHECK_MESSAGE(!contains(page, markup), markup);
    saved.replace(saved.find("\"instance\""), 2, "\"_");
    CHECK(report() == 2);
  }
}

TEST_CASE("report refuses what is no result or study, and writes nothing") {
  const Folder folder;
  const auto refusal = [&](const Output& output) {
    CHECK(output.code == 2);
    CHECK(!std::filesystem::exists(folder.path("report.html")));
    return output.err;
  };
  const auto report_on = [&](const std::string& input) {
    return run_survopt({"report", input, "-o", folder.path("report.html")});
  };
  CHECK(contains(refusal(report_on(folder.path("missing.json"))), "missing.json"));
  CHECK(contains(refusal(report_on(folder.write("list.json", "[1]"))), "no result file"));
  CHECK(contains(refusal(report_on(folder.write("cut.json", "{\"problem\": "))), "cut.json"));
  CHECK(contains(refusal(report_on(folder.path())), "study"));
  CHECK(contains(refusal(report_on_edited(folder, "\"instance\"", "\"other\"")), "no network to draw"));
  CHECK(contains(refusal(report_on_edited(folder, "\"format\": 1", "\"format\": 2")), "format 1 only"));
  CHECK(contains(refusal(report_on_edited(folder, "\"constructor\"", "\"nowhere\"")), "unknown link"));
  CHECK(
      contains(refusal(run_survopt({"report", folder.path("list.json"), "-o", folder.path("list.json")})), "replace"));
}

}  // namespace survopt::test
