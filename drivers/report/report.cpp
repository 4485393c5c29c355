#include "survopt/drivers/report/report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "survopt/drivers/registry/claims.hpp"
#include "survopt/drivers/registry/job.hpp"
#include "survopt/drivers/report/assets.hpp"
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

/// An HTML asset, with the JSON in place of {{data}} and the asset of that name in place of any other {{name}}.
std::string fill_page(std::string_view page, std::string_view json) {
  std::string html;
  std::string_view rest = asset(page).value();
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    const std::string_view name = rest.substr(open + 2, close - open - 2);
    html += rest.substr(0, open);
    if (name == "data") {
      append_data(html, json);
    } else {
      html += asset(name).value();
    }
    rest.remove_prefix(close + 2);
  }
  return html += rest;
}

/// The instance in a result is as it was solved, so only the method and the problem's own options still matter.
Verdict replay_result(const Registry& registry, const Value& result, const Instance& instance) {
  const std::shared_ptr<const Problem> problem = registry.find(result.at("problem").text());
  OptionMap options;
  const std::string method = result.at("method").text();
  if (std::ranges::count(problem->methods(), method, &MethodInfo::name) > 0) options["method"] = method;
  const std::optional<Value> saved = result.given("options");
  for (const OptionSpec& spec : problem->info().options) {
    const std::optional<Value> value = saved ? saved->given(spec.name) : std::nullopt;
    if (value && !spec.tuning) options[spec.name] = value->text();
  }
  return problem->verify(instance, Job(registry, problem->info().name, options).options(), result.at("plan"));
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
  if (result.given("plan")) {
    const Verdict verdict = replay_result(registry, result, instance);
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
    data.key("warnings").list(report.warnings, [&](const std::string& warning) { data.value(warning); });
  });
  report.html = fill_page("plan.html", data.take());
  return report;
}

Report on_study(const std::string& folder) {
  const std::string analysis = study::analysis_json(folder);
  Report report{.html = fill_page("study.html", analysis)};
  for (const Value& contradiction : parse_json(analysis, folder).at("contradictions").items())
    report.warnings.push_back("contradiction: " + printable(contradiction.at("message").text()));
  return report;
}

}  // namespace survopt::report
