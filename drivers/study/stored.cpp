#include "survopt/drivers/study/stored.hpp"

#include <fmt/format.h>

#include "survopt/drivers/registry/result.hpp"
#include "survopt/drivers/study/machine.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::study {
namespace {

OptionMap read_option_map(const Value& map) {
  OptionMap options;
  for (const auto& [name, value] : map.entries()) options[name.text()] = value.text();
  return options;
}

void require_known_format(const Value& document) {
  const Value format = document.at("format");
  if (format.integer() != folder_format) {
    format.fail(fmt::format("this release reads study folders of format {}, not {}; use a later release", folder_format,
                            format.integer()));
  }
}

void write_run(const Run& run, JsonWriter& json) {
  json.field("key", run.key).field("instance", run.instance).field("path", run.path).field("content", run.content);
  json.field("problem", run.problem).field("own_objective", run.own_objective);
  json.field("solver_description", run.solver_description);
  write_option_map(run.generator, json.key("generator"));
  write_option_map(run.job_options, json.key("job_options"));
  write_option_map(run.options, json.key("options"));
  write_option_map(run.setting, json.key("setting"));
  write_option_map(run.steering, json.key("steering"));
}

Run read_run(const Value& run) {
  // Keys become file names and words of a shell script.
  const std::string key = run.at("key").text();
  if (key.empty() || key.find_first_not_of("0123456789abcdef") != std::string::npos)
    run.at("key").fail("expected hexadecimal digits, found " + quote(key));
  return {.key = key,
          .instance = run.at("instance").text(),
          .generator = read_option_map(run.at("generator")),
          .path = run.at("path").text(),
          .content = run.at("content").text(),
          .problem = run.at("problem").text(),
          .job_options = read_option_map(run.at("job_options")),
          .options = read_option_map(run.at("options")),
          .setting = read_option_map(run.at("setting")),
          .steering = read_option_map(run.at("steering")),
          .solver_description = run.at("solver_description").text(),
          .own_objective = run.at("own_objective").boolean()};
}

}  // namespace

void write_option_map(const OptionMap& options, JsonWriter& json) {
  json.object([&] {
    for (const auto& [name, value] : options) json.field(name, value);
  });
}

std::string manifest_json(const Study& study) {
  JsonWriter json;
  json.object([&] {
    json.field("kind", "survopt study").field("format", folder_format).field("version", study.version);
    json.field("name", study.name).field("description", study.description);
    json.key("runs").list(study.runs, [&](const Run& run) { json.object([&] { write_run(run, json); }); });
  });
  return json.take();
}

Study read_manifest(const Value& manifest) {
  const std::optional<Value> kind = manifest.find("kind");
  if (!kind || kind->text() != "survopt study") manifest.fail("this is not the manifest of a study");
  require_known_format(manifest);
  Study study{.name = manifest.at("name").text(),
              .description = manifest.at("description").text(),
              .version = manifest.at("version").text()};
  for (const Value& run : manifest.at("runs").items()) study.runs.push_back(read_run(run));
  return study;
}

std::string record_json(const Run& run, const Outcome& outcome) {
  JsonWriter json;
  json.object([&] {
    json.field("format", folder_format).field("key", run.key).field("instance", run.instance);
    json.field("content", run.content).field("problem", run.problem).field("seed", parse_number(run.option("seed")));
    write_option_map(run.options, json.key("options"));
    json.field("status", outcome.status).field("objective", outcome.objective).field("bound", outcome.bound);
    json.field("blocked", outcome.blocked).field("undecided", outcome.undecided).field("seconds", outcome.seconds);
    json.field("start_used", outcome.start_used).field("reason", outcome.reason).field("faulty", outcome.faulty);
    json.field("killed", outcome.killed).field("memory_mib", outcome.memory);
    json.key("figures").object([&] {
      for (const auto& [name, figure] : outcome.figures) json.field(name, figure);
    });
    json.key("versions").object([&] {
      json.field("survopt", version()).field("compiler", __VERSION__);
      if (!run.solver_description.empty()) json.field("solver", run.solver_description);
    });
    write_option_map(this_machine(), json.key("machine"));
    json.field("finished", utc_now());
  });
  return json.take();
}

Outcome read_record(const Value& record) {
  require_known_format(record);
  const auto number = [&](std::string_view key) {
    const std::optional<Value> value = record.given(key);
    return value ? std::optional(value->number()) : std::nullopt;
  };
  Outcome outcome{.status = record.at("status").text(),
                  .objective = number("objective"),
                  .bound = number("bound"),
                  .blocked = static_cast<std::size_t>(record.at("blocked").integer()),
                  .undecided = static_cast<std::size_t>(record.at("undecided").integer()),
                  .seconds = record.at("seconds").amount(),
                  .start_used = record.at("start_used").boolean(),
                  .reason = record.at("reason").text(),
                  .faulty = record.at("faulty").boolean(),
                  .killed = record.at("killed").boolean(),
                  .memory = number("memory_mib")};
  if (const std::optional<Value> versions = record.given("versions")) outcome.version = versions->at("survopt").text();
  for (const auto& [name, figure] : record.at("figures").entries()) {
    if (!figure.is_null()) outcome.figures[name.text()] = figure.number();
  }
  return outcome;
}

}  // namespace survopt::study
