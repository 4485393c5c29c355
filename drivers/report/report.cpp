#include "survopt/drivers/report/report.hpp"

#include <nlohmann/json.hpp>

#include "survopt/drivers/assess/assessor.hpp"
#include "survopt/drivers/assess/saved.hpp"
#include "survopt/drivers/assess/schemes.hpp"
#include "survopt/drivers/report/failure_loads.hpp"
#include "survopt/drivers/report/page.hpp"
#include "survopt/drivers/report/saved_result.hpp"
#include "survopt/drivers/report/table_data.hpp"
#include "survopt/drivers/study/analysis.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/json_parts.hpp"
#include "survopt/models/formats/json_writer.hpp"

namespace survopt::report {
namespace {

/// A file's JSON without the long members that the page does not read, or gets in another form.
std::string json_without(const std::string& text, std::initializer_list<std::string_view> keys) {
  auto tree = nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
  for (const std::string_view key : keys) tree.erase(std::string(key));
  return tree.dump();
}

void write_assessment(const Assessment& assessment, JsonWriter& data) {
  data.key("assessment").raw(json_without(assessment.json(), {"instance", "demands"}));
}

/// What `assess` says of the plan, or why it says nothing.
void write_survival(const Registry& registry, const Value& result, JsonWriter& data) {
  // A failure that is not played by then is listed as such.
  const OptionMap quickly{{"no-availability", "true"}, {"time-limit", "20"}};
  try {
    write_assessment(assess_saved(registry, result, quickly), data);
  } catch (const InputError& error) {
    data.field("unassessed", error.what());
  } catch (const OutOfTime&) {
    data.field("unassessed", "that takes too long for a report; `survopt assess --plan` takes a --time-limit");
  }
}

Report on_plan(const Registry& registry, const Value& result, const std::string& text) {
  check_result(result);
  const Instance instance = assess::saved_instance(result);
  Report report;
  const PlanReview review = review_result(registry, result, instance, report.warnings);

  JsonWriter data;
  data.object([&] {
    data.key("result").raw(json_without(text, {"instance"}));
    write_statement(instance, review.key_figures, review.tables, data);
    if (result.given("plan") && review.verdict.passed()) write_survival(registry, result, data);
    write_texts(report.warnings, data.key("warnings"));
  });
  report.html = fill_page("plan",
                          {"statement.js", "network.js", "placement.js", "geometry.js", "lettering.js", "map.js",
                           "survival.js", "explorer.js", "views.js", "plan.js"},
                          data.take());
  return report;
}

Report on_assessment(const Assessment& assessment) {
  JsonWriter data;
  data.object([&] {
    write_assessment(assessment, data);
    write_statement(*assessment.instance, assessment.key_figures(), assessment.tables(), data);
    write_failure_loads(assessment, data.key("loads"));
  });
  return {fill_page("assessment",
                    {"statement.js", "network.js", "placement.js", "geometry.js", "lettering.js", "map.js",
                     "survival.js", "explorer.js", "assessment.js"},
                    data.take())};
}

Report on_schemes(const SchemeComparison& comparison) {
  JsonWriter data;
  data.object([&] {
    data.key("comparison").raw(json_without(comparison.json(), {"instance"}));
    write_statement(*comparison.instance, comparison.key_figures(), comparison.tables(), data);
  });
  return {fill_page("schemes", {"statement.js", "network.js", "chart.js", "schemes.js"}, data.take())};
}

}  // namespace

Report on_result(const Registry& registry, const std::string& file) {
  const std::string text = read_text_file(file);
  const Value document = parse_json(text, file);
  if (is_assessment(document)) return on_assessment(read_assessment(document));
  if (is_scheme_comparison(document)) return on_schemes(read_scheme_comparison(document));
  return on_plan(registry, document, text);
}

Report on_study(const std::string& folder) {
  const std::string analysis = study::analysis_json(folder);
  Report report{.html = fill_page("study", {"chart.js", "study.js"}, analysis)};
  for (const Value& contradiction : parse_json(analysis, folder).at("contradictions").items())
    report.warnings.push_back("contradiction: " + printable(contradiction.at("message").text()));
  return report;
}

}  // namespace survopt::report
