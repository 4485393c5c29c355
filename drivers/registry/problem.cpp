#include "survopt/drivers/registry/problem.hpp"

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/value.hpp"

namespace survopt {

MethodInfo exact_method(std::string name, std::string summary) {
  return {
      .name = std::move(name), .summary = std::move(summary), .uses_solver = true, .proves = true, .warm_starts = true};
}

MethodInfo model_method(std::string name, std::string summary) {
  MethodInfo method = exact_method(std::move(name), std::move(summary));
  method.has_relaxation = true;
  return method;
}

const MethodInfo& Problem::method(const std::string& name) const {
  std::vector<std::string> names;
  for (const MethodInfo& known : methods_) {
    if (known.name == name) return known;
    names.push_back(known.name);
  }
  throw InputError(info_.name + " has no method " + quote(name) + " (it has " + join(names) + ")" +
                   suggestion(name, names));
}

void Problem::add_method_info(MethodInfo method) {
  if (std::ranges::count(methods_, method.name, &MethodInfo::name) > 0) {
    throw InputError(info_.name + " has a method " + quote(method.name) + " already");
  }
  if (honours_every_option(method)) let_honour_options(method.name);
  methods_.push_back(std::move(method));
}

void Problem::let_honour_options(const std::string& method) {
  for (OptionSpec& spec : info_.options) {
    if (!spec.tuning && !spec.applies_to(method)) spec.methods.push_back(method);
  }
}

void Problem::run_guarded(Findings& findings, const std::function<void()>& run) {
  const auto keep_plan = [&](const std::string& failure) {
    findings.context().note(failure + "; keeping the best plan so far");
    findings.update_record([&](Record& record) { record.failure = failure; });
  };
  try {
    run();
  } catch (const OutOfTime& error) {
    // An earlier reason for infeasibility is the better one.
    if (findings.status() != Status::infeasible) findings.explain(error.what());
  } catch (const InternalError& error) {
    if (!findings.verdict()) throw;
    keep_plan(error.what());
  } catch (const std::bad_alloc&) {
    if (!findings.verdict()) throw;
    keep_plan("out of memory");
  }
}

void Problem::require_passed(const Verdict& verdict, const Value& plan) {
  if (!verdict.passed()) plan.fail("it fails the replay: " + verdict.fault);
}

void Problem::fill(Result& result, const Findings& findings, const MethodInfo& method) {
  result.status = findings.status();
  result.record = findings.record();
  if (result.status != Status::infeasible && std::isfinite(findings.bound())) result.bound = findings.bound();
  if (result.status == Status::unknown && result.bound && method.gives_bound) result.status = Status::bound;
  if (const std::optional<Verdict> verdict = findings.verdict()) {
    result.blocked = verdict->blocked();
    result.undecided = verdict->undecided;
    result.verified = is_served(result.status);
    if (result.verified) {
      result.objective = verdict->cost;
      if (result.bound) result.bound = std::min(*result.bound, verdict->cost);
      if (!method.uses_solver) result.record.heuristic_cost = verdict->cost;
      return;
    }
    result.bound.reset();
  }
  result.reason = findings.reason();
  if (!result.reason.empty() || result.status == Status::bound) return;
  if (result.status == Status::infeasible) {
    result.reason = "no demand can be served";
  } else if (!result.record.failure.empty()) {
    result.reason = result.record.failure;
  } else if (findings.deadline().passed()) {
    result.reason = findings.deadline().stopped() ? "interrupted before there was an answer"
                                                  : "time ran out before there was an answer; raise --time-limit";
  } else {
    result.reason = "this method found no plan, which does not prove that there is none";
  }
}

OptionSpec failures_option() {
  return {.name = "failures",
          .help = "what may fail: a comma-separated list of links, nodes and srlgs",
          .fallback = "links"};
}

}  // namespace survopt
