#include <fmt/format.h>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_writer.hpp"

namespace survopt::cli {
namespace {

std::string as_text(const Registry& registry) {
  std::string text;
  for (const auto& problem : registry.problems()) {
    text += fmt::format("{} - {}\n", problem->info().name, problem->info().summary);
    for (const MethodInfo& method : problem->methods())
      text += fmt::format("  {:<18}{}\n", method.name, method.summary);
    std::vector<std::string> options;
    for (const OptionSpec& spec : problem->info().options) options.push_back("--" + spec.name);
    text += fmt::format("  options: {}\n\n", join(options));
  }
  text += "solvers\n";
  for (const auto& solver : registry.solvers().all()) {
    const std::optional<std::string> missing = solver->unavailable();
    text += fmt::format("  {:<18}{}\n", solver->name(), missing ? "not available: " + *missing : solver->description());
  }
  return text;
}

std::string as_json(const Registry& registry) {
  JsonWriter json;
  json.object([&] {
    json.field("version", version()).key("problems").list(registry.problems(), [&](const auto& problem) {
      json.object([&] {
        json.field("name", problem->info().name);
        json.key("methods").list(problem->methods(), [&](const MethodInfo& method) { json.value(method.name); });
        json.key("options").list(problem->info().options, [&](const OptionSpec& spec) { json.value(spec.name); });
      });
    });
    json.key("solvers").list(registry.solvers().all(), [&](const auto& solver) {
      json.object([&] {
        json.field("name", solver->name())
            .field("description", solver->description())
            .field("available", !solver->unavailable());
      });
    });
  });
  return json.take();
}

int run_list(const Call& call) {
  emit(call, [&] { return as_text(call.registry); }, [&] { return as_json(call.registry); });
  return 0;
}

}  // namespace

void add_list_command(std::vector<Command>& commands) {
  commands.push_back({"list", "List the problems, methods and solvers", {}, {json_option()}, false, run_list});
}

}  // namespace survopt::cli
