#include "survopt/drivers/registry/verification.hpp"

#include <fmt/format.h>

#include "survopt/drivers/registry/saved_job.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/json_parts.hpp"
#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/readable.hpp"

namespace survopt {
namespace {

/// The job that made a result, with the way in which it read its instance, and the caller's options laid over it.
Job job_of(const Registry& registry, const Value& result, const std::string& file, OptionMap options) {
  require_format(result);
  const std::shared_ptr<const Problem> problem = registry.find(result.at("problem").text());
  OptionMap defining = options;
  defining.erase("time-limit");
  refuse_tuning(defining, *problem, "verify", {"method", "relax"});
  const std::vector<OptionSpec> specs = options_of(*problem);
  for (const auto& [name, value] : saved_options(result)) {
    if (std::ranges::count(specs, name, &OptionSpec::name) > 0) continue;
    const Value saved = result.at("options");
    saved.find(name).value_or(saved).fail("unknown option " + quote(name));
  }
  add_saved_options(result, file, specs, options);
  return saved_job(registry, result, std::move(options));
}

}  // namespace

Verification::Verification(const Registry& registry, Value result, const std::string& file, OptionMap options)
    : registry_(registry),
      result_(std::move(result)),
      options_(std::move(options)),
      job_(job_of(registry, result_, file, options_)) {
  if (!result_.given("plan") && !claims_infeasibility(result_)) result_.fail("the result holds no plan to verify");
}

Verified Verification::run(const Instance& instance, const std::function<void(const std::string&)>& on_note) const {
  const std::optional<Value> plan = result_.given("plan");
  Verdict verdict = plan ? job_.problem().verify(instance, job_.options(), *plan) : Verdict();
  const bool plan_passes = verdict.passed();
  if (plan && verdict.passed()) {
    if (const auto stale = stale_figure(result_, verdict)) on_note(*stale);
    verdict.fault = overstatement(result_, verdict).value_or("");
  }
  Audit audit;
  if (verdict.passed()) {
    audit = audit_claims(instance);
    verdict.fault = audit.refuted;
  }
  if (!plan && verdict.passed()) {
    result_.fail(std::string("the result holds no plan to verify; ") +
                 (audit.confirmed.empty() ? "that there is none was neither refuted nor proven again"
                                          : "a new search also proves that there is none"));
  }
  return {verdict, plan_passes, audit};
}

/// Whether the caller asks about the plan under other rules than it was made for. Its claims say nothing of those.
bool Verification::changes_the_question() const {
  const OptionMap saved = saved_options(result_);
  return std::ranges::any_of(job_.problem().info().options, [&](const OptionSpec& spec) {
    const auto given = options_.find(spec.name);
    if (given == options_.end() || spec.names_file) return false;
    return given->second != (saved.contains(spec.name) ? saved.at(spec.name) : spec.fallback);
  });
}

/// The search that tries a result's claims of infeasibility: `auto`, as far as its first plan.
Job Verification::search() const {
  OptionMap options = job_.options().given();
  options.erase("relax");
  if (!job_.method().own_objective) options["method"] = "auto";
  options.insert({{"time-limit", "10"}, {"gap", "1"}});
  return {registry_, job_.problem().info().name, options};
}

Audit Verification::audit_claims(const Instance& instance) const {
  Audit audit;
  if (claims_infeasibility(result_)) {
    const bool can_search =
        !changes_the_question() && std::ranges::count(job_.problem().methods(), "auto", &MethodInfo::name) > 0;
    audit = can_search ? audit_infeasibility(search(), instance, result_)
                       : Audit{.unchecked = {"what it calls infeasible"}};
  }
  if (const auto status = result_.given("status"); status && status->text() == "optimal") {
    audit.unchecked.emplace_back("that no plan costs less");
  } else if (const auto bound = result_.given("bound")) {
    audit.unchecked.push_back("that no plan costs less than " + format_number(bound->number()));
  }
  return audit;
}

std::string Verified::text() const {
  if (!verdict.passed())
    return (plan_passes ? "the result fails: " : "the plan fails: ") + printable(verdict.fault) + "\n";
  std::string text = fmt::format(
      "the plan passes the replay; it costs {}{}\n", readable_number(verdict.cost),
      verdict.blocked() > 0 ? " and leaves " + readable_count(verdict.blocked(), "demand") + " blocked" : "");
  if (!verdict.caveat.empty()) text += "note: " + verdict.caveat + "\n";
  for (const std::string& claim : audit.confirmed) text += "proven again: " + claim + "\n";
  for (const std::string& claim : audit.unchecked) text += "not checked: " + claim + "\n";
  return text;
}

std::string Verified::json() const {
  JsonWriter json;
  json.object([&] {
    json.field("verified", verdict.passed());
    if (!verdict.passed()) {
      json.field("fault", verdict.fault);
      return;
    }
    json.field("objective", verdict.cost).field("blocked", verdict.blocked());
    if (!verdict.caveat.empty()) json.field("note", verdict.caveat);
    write_texts(audit.confirmed, json.key("confirmed"));
    write_texts(audit.unchecked, json.key("unchecked"));
  });
  return json.take();
}

void refuse_tuning(const OptionMap& options, const Problem& problem, std::string_view command,
                   const std::vector<std::string>& also) {
  for (const OptionSpec& spec : options_of(problem)) {
    if (options.contains(spec.name) && (spec.tuning || std::ranges::count(also, spec.name) > 0)) {
      throw InputError(fmt::format("--{} does not apply to {}", spec.name, command));
    }
  }
}

}  // namespace survopt
