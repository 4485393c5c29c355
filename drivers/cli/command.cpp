#include "survopt/drivers/cli/command.hpp"

#include <filesystem>

#include "survopt/drivers/registry/verification.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::cli {

std::vector<Command> all_commands(const Registry& registry) {
  std::vector<Command> commands;
  add_solve_command(commands);
  add_assess_command(commands);
  add_schemes_command(commands, registry);
  for (const auto add :
       {add_compare_command, add_verify_command, add_export_command, add_study_command, add_report_command,
        add_instance_commands, add_generate_command, add_list_command, add_manual_command, add_completions_command}) {
    add(commands);
  }
  return commands;
}

std::vector<std::string> option_flags(const OptionSpec& spec) {
  if (spec.name == "output") return {"-o", "--output"};
  return {"--" + spec.name};
}

std::string value_placeholder(const OptionSpec& spec) {
  if (spec.kind == OptionSpec::Kind::choice) return join(spec.choices, "|");
  return spec.kind == OptionSpec::Kind::text ? "TEXT" : "N";
}

std::string option_help(const OptionSpec& spec) {
  return spec.help + (spec.fallback.empty() ? "" : " (default " + spec.fallback + ")");
}

std::vector<std::string> solver_names(const Registry& registry) {
  std::vector<std::string> names;
  for (const auto& solver : registry.solvers().all()) names.push_back(solver->name());
  return names;
}

OptionSpec json_option() {
  return {.name = "json", .help = "also write JSON to this file; - writes it in place of the text"};
}

void check_target(const Call& call, const std::string& option) {
  if (!call.options.has(option)) return;
  const std::string target = call.options.text(option);
  require_writable(target);
  std::vector<std::string> inputs = call.operands;
  for (const OptionSpec& spec : call.options.specs()) {
    if (spec.names_file && call.options.has(spec.name)) inputs.push_back(call.options.text(spec.name));
  }
  // Any of these may name a file, a solver's description for one.
  for (const auto& [name, value] : call.job_options) inputs.push_back(value);
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (std::filesystem::equivalent(input, target, ignored)) {
      throw InputError("--" + option + " would overwrite the input " + quote(input));
    }
  }
}

void emit(const Call& call, const std::function<std::string()>& text, const std::function<std::string()>& json) {
  emit_streaming(call, text, [&](const TextSink& sink) { sink(json()); });
}

void emit_streaming(const Call& call, const std::function<std::string()>& text,
                    const std::function<void(const TextSink&)>& json) {
  const std::optional<std::string> target = call.options.find("json");
  try {
    if (target) write_file(*target, json);
  } catch (...) {
    if (target != "-") write_file("-", text());
    throw;
  }
  if (target != "-") write_file("-", text());
}

void refuse_steering(const Call& call, const Problem& problem, std::string_view command,
                     const std::vector<std::string>& also) {
  refuse_tuning(call.job_options, problem, command, also);
}

}  // namespace survopt::cli
