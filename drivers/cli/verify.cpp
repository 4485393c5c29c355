#include <fmt/core.h>

#include <filesystem>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/drivers/io/document.hpp"
#include "survopt/drivers/io/files.hpp"
#include "survopt/drivers/io/json_writer.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::cli {
namespace {

namespace fs = std::filesystem;

/// The job that made a result, as far as it defines the problem, with the caller's options laid over it.
Job job_of(const Call& call, const Value& result) {
  const std::shared_ptr<const Problem> problem = call.registry.find(result.at("problem").text());
  refuse_steering(call, *problem, "verify", {"method", "relax"});
  OptionMap options = call.job_options;
  // A method of another program's registry defines nothing here.
  if (const auto method = result.given("method");
      method && std::ranges::count(problem->methods(), method->text(), &MethodInfo::name) > 0) {
    options["method"] = method->text();
  }
  const std::vector<OptionSpec> specs = options_of(*problem);
  if (const auto saved = result.given("options")) {
    for (const auto& [key, value] : saved->entries()) {
      std::string name = key.text();
      std::ranges::replace(name, '_', '-');
      const auto spec = std::ranges::find(specs, name, &OptionSpec::name);
      if (spec == specs.end()) key.fail("unknown option " + quote(name));
      if (spec->tuning || value.is_null() || !options.emplace(name, value.text()).second) continue;
      if ((name != "demands" && name != "logical") || value.text() == "all-pairs" || fs::exists(value.text())) continue;
      // The result may have been made in another folder, and moved with its files.
      options[name] = (fs::path(call.operands[1]).parent_path() / fs::path(value.text()).filename()).string();
      if (!fs::exists(options[name])) value.fail(quote(value.text()) + " is not found; give its place with --" + name);
    }
  }
  return {call.registry, problem->info().name, options};
}

int run_verify(const Call& call) {
  check_target(call);
  const Value result = parse_json(read_text_file(call.operands[1]), call.operands[1]);
  if (const auto format = result.find("format"); format && format->integer() != 1)
    format->fail("this version reads format 1 only");
  const Job job = job_of(call, result);
  if (!result.given("plan")) result.fail("the result holds no plan to verify");
  Console console(call.watch);
  const Instance instance = job.load(call.operands[0], console.listeners());
  const Verdict verdict = job.problem().verify(instance, job.options(), result.at("plan"));
  if (const auto stated = result.given("objective");
      stated && verdict.passed() && std::abs(stated->number() - verdict.cost) > 1e-6 * std::abs(verdict.cost) + 1e-9) {
    console.note(fmt::format("the file states an objective of {}, but its plan costs {}", stated->text(),
                             format_number(verdict.cost)));
  }
  const auto text = [&] {
    if (!verdict.passed()) return "the plan fails: " + printable(verdict.fault) + "\n";
    return fmt::format(
        "the plan passes the replay; it costs {}{}\n", format_number(verdict.cost),
        verdict.blocked() > 0 ? " and leaves " + count_of(verdict.blocked(), "demand") + " blocked" : "");
  };
  const auto json = [&] {
    JsonWriter writer;
    return writer
        .object([&] {
          writer.field("verified", verdict.passed());
          if (verdict.passed()) writer.field("objective", verdict.cost).field("blocked", verdict.blocked());
          if (!verdict.passed()) writer.field("fault", verdict.fault);
        })
        .take();
  };
  emit(call, text, json);
  return verdict.passed() ? 0 : 1;
}

}  // namespace

void add_verify_command(std::vector<Command>& commands) {
  commands.push_back({"verify",
                      "Replay all failures on a saved or edited plan",
                      {"INSTANCE", "RESULT"},
                      {json_option()},
                      true,
                      run_verify});
}

}  // namespace survopt::cli
