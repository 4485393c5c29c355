#include <fmt/format.h>

#include <filesystem>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/drivers/registry/claims.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/json_writer.hpp"

namespace survopt::cli {
namespace {

namespace fs = std::filesystem;

/// The job that made a result, as far as it defines the problem, with the caller's options laid over it.
Job job_of(const Call& call, const Value& result) {
  const std::shared_ptr<const Problem> problem = call.registry.find(result.at("problem").text());
  Call defining = call;
  defining.job_options.erase("time-limit");
  refuse_steering(defining, *problem, "verify", {"method", "relax"});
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
      if (!spec->is_file(value.text()) || fs::exists(value.text())) continue;
      // The result may have been made in another folder, and moved with its files.
      options[name] = (fs::path(call.operands[1]).parent_path() / fs::path(value.text()).filename()).string();
      if (!fs::exists(options[name])) value.fail(quote(value.text()) + " is not found; give its place with --" + name);
    }
  }
  return {call.registry, problem->info().name, options};
}

/// Whether the caller asks about the plan under other rules than it was made for. Its claims say nothing of those.
bool changes_the_question(const Call& call, const Job& job, const Value& result) {
  const std::optional<Value> saved = result.given("options");
  return std::ranges::any_of(job.problem().info().options, [&](const OptionSpec& spec) {
    const auto given = call.job_options.find(spec.name);
    if (given == call.job_options.end() || spec.names_file) return false;
    const std::optional<Value> before = saved ? saved->given(spec.name) : std::nullopt;
    return given->second != (before ? before->text() : spec.fallback);
  });
}

/// The search that tries a result's claims of infeasibility: `auto`, as far as its first plan.
Job search_of(const Call& call, const Job& job) {
  OptionMap options = job.options().given();
  options.erase("relax");
  if (!job.method().own_objective) options["method"] = "auto";
  options.insert({{"time-limit", "10"}, {"gap", "1"}});
  return {call.registry, job.problem().info().name, options};
}

Audit audit_claims(const Call& call, const Job& job, const Instance& instance, const Value& result) {
  Audit audit;
  if (claims_infeasibility(result)) {
    const bool can_search = !changes_the_question(call, job, result) &&
                            std::ranges::count(job.problem().methods(), "auto", &MethodInfo::name) > 0;
    audit = can_search ? audit_infeasibility(search_of(call, job), instance, result)
                       : Audit{.unchecked = {"what it calls infeasible"}};
  }
  if (const auto status = result.given("status"); status && status->text() == "optimal") {
    audit.unchecked.emplace_back("that no plan costs less");
  } else if (const auto bound = result.given("bound")) {
    audit.unchecked.push_back("that no plan costs less than " + format_number(bound->number()));
  }
  return audit;
}

std::string verdict_text(const Verdict& verdict, bool plan_passes, const Audit& audit) {
  if (!verdict.passed())
    return (plan_passes ? "the result fails: " : "the plan fails: ") + printable(verdict.fault) + "\n";
  std::string text =
      fmt::format("the plan passes the replay; it costs {}{}\n", format_number(verdict.cost),
                  verdict.blocked() > 0 ? " and leaves " + count_of(verdict.blocked(), "demand") + " blocked" : "");
  if (!verdict.caveat.empty()) text += "note: " + verdict.caveat + "\n";
  for (const std::string& claim : audit.confirmed) text += "proven again: " + claim + "\n";
  for (const std::string& claim : audit.unchecked) text += "not checked: " + claim + "\n";
  return text;
}

std::string verdict_json(const Verdict& verdict, const Audit& audit) {
  JsonWriter json;
  json.object([&] {
    json.field("verified", verdict.passed());
    if (!verdict.passed()) {
      json.field("fault", verdict.fault);
      return;
    }
    json.field("objective", verdict.cost).field("blocked", verdict.blocked());
    if (!verdict.caveat.empty()) json.field("note", verdict.caveat);
    json.key("confirmed").list(audit.confirmed, [&](const std::string& claim) { json.value(claim); });
    json.key("unchecked").list(audit.unchecked, [&](const std::string& claim) { json.value(claim); });
  });
  return json.take();
}

int run_verify(const Call& call) {
  check_target(call);
  const Value result = parse_json(read_text_file(call.operands[1]), call.operands[1]);
  if (const auto format = result.find("format"); format && format->integer() != 1)
    format->fail("this version reads format 1 only");
  const Job job = job_of(call, result);
  const std::optional<Value> plan = result.given("plan");
  if (!plan && !claims_infeasibility(result)) result.fail("the result holds no plan to verify");

  std::optional<Console> console(call.watch);
  console->show("verifying");
  const Instance instance = job.load(call.operands[0], console->listeners());
  Verdict verdict = plan ? job.problem().verify(instance, job.options(), *plan) : Verdict();
  const bool plan_passes = verdict.passed();
  if (plan && verdict.passed()) {
    if (const auto stale = stale_figure(result, verdict)) console->note(*stale);
    verdict.fault = overstatement(result, verdict).value_or("");
  }
  Audit audit;
  if (verdict.passed()) {
    audit = audit_claims(call, job, instance, result);
    verdict.fault = audit.refuted;
  }
  console.reset();

  if (!plan && verdict.passed()) {
    result.fail(std::string("the result holds no plan to verify; ") +
                (audit.confirmed.empty() ? "that there is none was neither refuted nor proven again"
                                         : "a new search also proves that there is none"));
  }
  emit(call, [&] { return verdict_text(verdict, plan_passes, audit); }, [&] { return verdict_json(verdict, audit); });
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
