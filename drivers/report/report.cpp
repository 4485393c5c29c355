#include "survopt/drivers/report/report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "survopt/drivers/registry/claims.hpp"
#include "survopt/drivers/registry/job.hpp"
#include "survopt/drivers/report/assets.hpp"
#include "survopt/drivers/report/table_data.hpp"
#include "survopt/drivers/study/analysis.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/instance_json.hpp"
#include "survopt/models/formats/json_writer.hpp"

namespace survopt::report {
namespace {

/// In JSON a '<' stands only inside strings, where its escape means the same but cannot end a script element.
void append_data(std::string& html, std::string_view json) {
  for (const char character : json) {
    if (character == '<') {
      html += "\\u003c";
    } else {
      html += character;
    }
  }
}

/// page.html with its {{slots}} filled. `kind` is "plan" or "study".
std::string fill_page(std::string_view kind, std::initializer_list<std::string_view> scripts, std::string_view json) {
  std::string html;
  std::string_view rest = asset("page.html").value();
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    const std::string_view slot = rest.substr(open + 2, close - open - 2);
    html += rest.substr(0, open);
    if (slot == "kind") {
      html += kind;
    } else if (slot == "data") {
      append_data(html, json);
    } else if (slot == "scripts") {
      for (const std::string_view name : scripts) html += fmt::format("<script>{}</script>\n", asset(name).value());
    } else {
      html += asset(slot).value();
    }
    rest.remove_prefix(close + 2);
  }
  return html += rest;
}

/// The instance in a result is as it was solved, so only the method and the problem's own options still matter.
PlanReview review_result(const Registry& registry, const Value& result, const Instance& instance) {
  const std::shared_ptr<const Problem> problem = registry.find(result.at("problem").text());
  OptionMap options;
  const std::string method = result.at("method").text();
  if (std::ranges::count(problem->methods(), method, &MethodInfo::name) > 0) options["method"] = method;
  const std::optional<Value> saved = result.given("options");
  for (const OptionSpec& spec : problem->info().options) {
    const std::optional<Value> value = saved ? saved->given(spec.name) : std::nullopt;
    if (value && !spec.tuning) options[spec.name] = value->text();
  }
  return problem->review_plan(instance, Job(registry, problem->info().name, options).options(), result.at("plan"));
}

void check_result(const Value& result) {
  if (!result.is_map() || !result.given("problem") || !result.given("status"))
    result.fail("this is no result file; `survopt solve ... --json FILE` writes one");
  if (const auto format = result.find("format"); format && format->integer() != 1)
    format->fail("this version reads format 1 only");
  if (!result.given("instance")) result.fail("the result does not hold its instance, so there is no network to draw");
  for (const std::string_view name : {"problem", "method", "status"}) result.at(name).text();
  for (const std::string_view name : {"objective", "bound", "gap", "seconds"}) {
    if (const auto figure = result.given(name)) figure->number();
  }
}

}  // namespace

Report on_result(const Registry& registry, const std::string& file) {
  const std::string text = read_text_file(file);
  const Value result = parse_json(text, file);
  check_result(result);
  auto tree = nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
  const Instance instance = parse_instance(tree["instance"].dump(), file + " (its instance)").instance;
  tree.erase("instance");

  Report report;
  PlanReview review;
  if (result.given("plan")) {
    review = review_result(registry, result, instance);
    const Verdict& verdict = review.verdict;
    if (!verdict.passed()) {
      report.warnings.push_back("the plan fails the replay: " + printable(verdict.fault));
    } else {
      for (const auto& warning : {overstatement(result, verdict), stale_figure(result, verdict)}) {
        if (warning) report.warnings.push_back(*warning);
      }
    }
  }

  JsonWriter data;
  data.object([&] {
    data.key("result").raw(tree.dump());
    write_instance(instance, data.key("instance"));
    write_key_figures(review.key_figures, data.key("figures"));
    write_tables(review.tables, data.key("tables"));
    data.key("warnings").list(report.warnings, [&](const std::string& warning) { data.value(warning); });
  });
  report.html = fill_page("plan",
                          {"page.js", "table.js", "statement.js", "network.js", "placement.js", "geometry.js",
                           "lettering.js", "map.js", "views.js", "plan.js"},
                          data.take());
  return report;
}

Report on_study(const std::string& folder) {
  const std::string analysis = study::analysis_json(folder);
  Report report{.html = fill_page("study", {"page.js", "table.js", "chart.js", "study.js"}, analysis)};
  for (const Value& contradiction : parse_json(analysis, folder).at("contradictions").items())
    report.warnings.push_back("contradiction: " + printable(contradiction.at("message").text()));
  return report;
}

}  // namespace survopt::report
