#include "survopt/drivers/study/run_options.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/solver_description.hpp"

namespace survopt::study {

namespace fs = std::filesystem;

namespace {

bool names_file(const std::vector<OptionSpec>& specs, const std::string& option, const std::string& value) {
  if (option == "solver") return is_solver_description(value);
  const auto spec = std::ranges::find(specs, option, &OptionSpec::name);
  return spec != specs.end() && spec->is_file(value);
}

void drop_unused_steering(const Registry& registry, const Problem& problem, OptionMap& choice) {
  const std::string method = choice.contains("method") ? choice["method"] : "auto";
  const bool relaxed = choice.contains("relax") && choice["relax"] == "true";
  const std::vector<OptionSpec> own = options_of(problem);
  for (const OptionSpec& spec : run_option_specs(registry)) {
    const auto known = std::ranges::find(own, spec.name, &OptionSpec::name);
    const bool useless_for_lp = relaxed && (spec.name == "gap" || spec.name == "no-warm-start");
    if (known == own.end() ? spec.tuning : known->tuning && (!known->applies_to(method) || useless_for_lp))
      choice.erase(spec.name);
  }
}

/// So that 30, 30.0 and 3e1 are one value.
std::string canonical_value(const OptionSpec& spec, const std::string& value) {
  const bool numeric = spec.kind == OptionSpec::Kind::number || spec.kind == OptionSpec::Kind::integer;
  return numeric && !value.empty() ? fmt::format("{}", *parse_number(value)) : value;
}

/// Fills in the run's options, setting and steering.
void sort_options(const Job& job, const OptionMap& written, Run& run) {
  for (const OptionSpec& spec : job.options().specs()) {
    const std::optional<std::string> found = job.options().find(spec.name);
    if (!found) continue;
    const std::string value = canonical_value(spec, written.contains(spec.name) ? written.at(spec.name) : *found);
    run.options[spec.name] = value;
    const bool is_default = value == (spec.name == "threads" ? "1" : canonical_value(spec, spec.fallback));
    if (is_default || spec.name == "method" || spec.name == "relax" || spec.name == "seed") continue;
    (spec.tuning ? run.steering : run.setting)[spec.name] = value;
  }
}

}  // namespace

std::vector<OptionSpec> run_option_specs(const Registry& registry) {
  std::vector<OptionSpec> specs = common_options();
  specs.push_back({.name = "problem"});
  specs.push_back({.name = "memory-limit"});
  for (const auto& problem : registry.problems())
    specs.insert(specs.end(), problem->info().options.begin(), problem->info().options.end());
  return specs;
}

double parse_memory(const std::string& text) {
  const std::string lower = lower_case(text);
  const std::size_t unit_start = std::min(lower.find_first_of("kmgt"), lower.size());
  const std::string unit = unit_start < lower.size() ? lower.substr(unit_start) : "m";
  const std::optional<double> amount = parse_number(trim(std::string_view(lower).substr(0, unit_start)));
  const std::string rest = unit.substr(1);
  if (!amount || *amount <= 0 || *amount > 1e15 || !(rest.empty() || rest == "b" || rest == "ib"))
    throw InputError("memory_limit takes a size such as 500M or 2G, not " + quote(text));
  return *amount * std::pow(1024.0, static_cast<double>(std::string_view("kmgt").find(unit[0])) - 1);
}

std::shared_ptr<const solvers::Adapter> find_solver(const Registry& registry, const std::string& name,
                                                    const fs::path& folder) {
  return is_solver_description(name) ? load_solver_description(folder / name) : registry.solvers().find(name);
}

Recipe make_recipe(const Registry& registry, OptionMap choice, const fs::path& folder) {
  if (!choice.contains("problem")) throw InputError("the key 'problem' is missing");
  Run run{.problem = choice.extract("problem").mapped()};
  if (const auto limit = choice.extract("memory-limit"))
    run.options["memory-limit"] = run.steering["memory-limit"] = format_number(parse_memory(limit.mapped()));
  // Otherwise a run's time would depend on the machine's cores, and on how many runs share them.
  choice.try_emplace("threads", "1");
  drop_unused_steering(registry, *registry.find(run.problem), choice);

  run.job_options = choice;
  const std::vector<OptionSpec> specs = options_of(*registry.find(run.problem));
  OptionMap file_digests;
  for (auto& [name, value] : run.job_options) {
    if (!names_file(specs, name, value)) continue;
    value = folder / value;
    file_digests[name] = digest(read_text_file(value));
  }
  Job job(registry, run.problem, run.job_options);
  sort_options(job, choice, run);
  run.own_objective = job.method().own_objective;
  if (job.method().uses_solver)
    run.solver_description = find_solver(registry, job.options().text("solver"), folder)->description();

  std::string identity = json_string(run.problem);
  for (const auto& [name, value] : run.options)
    identity += " " + name + "=" + json_string(file_digests.contains(name) ? file_digests[name] : value);
  return {std::move(run), std::move(job), std::move(identity)};
}

}  // namespace survopt::study
