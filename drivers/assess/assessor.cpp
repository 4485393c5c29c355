#include "survopt/drivers/assess/assessor.hpp"

#include <fmt/format.h>

#include "survopt/drivers/assess/play.hpp"
#include "survopt/drivers/assess/saved.hpp"
#include "survopt/drivers/assess/standing.hpp"
#include "survopt/drivers/assess/wording.hpp"
#include "survopt/drivers/registry/load_for_run.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/instance_json.hpp"

namespace survopt {
namespace {

using namespace assess;

std::vector<OptionSpec> standing_options() {
  return {{.name = "routing",
           .kind = OptionSpec::Kind::choice,
           .help = "without a plan: cheapest paths with equal splitting, or the lowest peak utilization",
           .fallback = "shortest",
           .choices = {"shortest", "best"}},
          {.name = "directions",
           .kind = OptionSpec::Kind::choice,
           .help = "without a plan: merge a pair's two demands, or keep them on a capacity for each direction, or on "
                   "their sum",
           .fallback = "duplex",
           .choices = {"duplex", "each", "sum"}}};
}

std::vector<OptionSpec> instance_options() {
  std::vector<OptionSpec> specs = reading_options();
  specs.push_back({.name = "logical",
                   .help = "for a plan of layout: the file of logical links that it was made for",
                   .names_file = true});
  return specs;
}

/// The options less those in `unused`, which are refused with the reason.
OptionValues checked_options(const OptionMap& given, const std::vector<OptionSpec>& unused, std::string_view reason) {
  std::vector<OptionSpec> specs = assess_options();
  const OptionValues all(specs, given);
  for (const OptionSpec& spec : unused) {
    if (all.has(spec.name)) throw InputError(fmt::format("--{} {}", spec.name, reason));
    std::erase_if(specs, [&](const OptionSpec& known) { return known.name == spec.name; });
  }
  check_availability_options(all);
  if (all.has("failures")) [[maybe_unused]]
    const FailureList list(all.text("failures"));
  return {std::move(specs), all.given()};
}

Job job_of_plan(const Registry& registry, const Value& result) {
  if (is_of_kind(result, "assessment") || is_of_kind(result, "schemes") || !result.is_map() || !result.given("problem"))
    result.fail("this is no result with a plan; `survopt solve ... --json FILE` writes one");
  require_format(result);
  if (!result.given("plan")) result.fail("the result holds no plan to assess");
  try {
    return saved_job(registry, result);
  } catch (const InputError& error) {
    result.fail(error.what());
  }
}

std::string instance_text(const Instance& instance) {
  JsonWriter json;
  write_instance(instance, json);
  return json.take();
}

/// Says so if a result was made for another instance than this.
std::string other_instance_hint(const Value& result, const Instance& instance) {
  if (!result.given("instance")) return "";
  const Instance own = saved_instance(result);
  if (instance_text(own) == instance_text(instance)) return "";
  return fmt::format("; the plan was made for another instance: {}, with {}, {} and {}", quote(own.name()),
                     count_of(own.network().nodes().size(), "node"), count_of(own.network().links().size(), "link"),
                     count_of(own.demands().size(), "demand"));
}

}  // namespace

struct Assessor::SavedPlan {
  Value result;
  std::string file;
  Job job;

  std::shared_ptr<Recovery> recovery(const Instance& instance, const Deadline& deadline) const {
    std::shared_ptr<Recovery> found;
    try {
      found = job.problem().saved_recovery(instance, job.options(), result.at("plan"), deadline);
    } catch (const InputError& error) {
      throw InputError(error.what() + other_instance_hint(result, instance));
    }
    if (!found) {
      result.at("problem").fail(job.problem().info().name +
                                " does not state how its plans recover from failures, so they cannot be assessed");
    }
    return found;
  }
};

std::vector<OptionSpec> assess_options() {
  std::vector<OptionSpec> specs = standing_options();
  specs.push_back({.name = "failures",
                   .help = "what fails: a comma-separated list of links, link-pairs, nodes and srlgs (default: what "
                           "the plan was made for, or links)"});
  std::ranges::move(availability_options(), std::back_inserter(specs));
  std::ranges::copy_if(common_options(), std::back_inserter(specs),
                       [](const OptionSpec& spec) { return spec.name == "time-limit"; });
  std::ranges::move(instance_options(), std::back_inserter(specs));
  return specs;
}

Assessor::Assessor(const OptionMap& options) {
  if (options.contains("logical")) throw InputError("--logical needs --plan, with a plan of layout");
  options_ = checked_options(options, availability_options(),
                             "is for availability, which needs a plan: give --plan, or let `survopt schemes` make one "
                             "of each kind");
}

Assessor::Assessor(const Registry& registry, const Value& result, const std::string& file, const OptionMap& options)
    : options_(checked_options(options, standing_options(), "does not apply with --plan, since the plan decides that")),
      plan_(std::make_shared<const SavedPlan>(SavedPlan{result, file, job_of_plan(registry, result)})) {
  const std::vector<OptionSpec> honoured = options_of(plan_->job.problem());
  for (const OptionSpec& spec : instance_options()) {
    if (options_.has(spec.name) && std::ranges::count(honoured, spec.name, &OptionSpec::name) == 0)
      throw InputError("--" + spec.name + " does not apply to a plan of " + plan_->job.problem().info().name);
  }
}

Assessor::Assessor(const Registry& registry, std::string_view result_json, const std::string& file,
                   const OptionMap& options)
    : Assessor(registry, parse_json(result_json, file), file, options) {}

Assessor::Assessor(const Registry& registry, const Result& result, const OptionMap& options)
    : Assessor(registry, std::string_view(result.json()), "the result", options) {}

Instance Assessor::load(const std::string& path, const Listeners& listeners, const StopRequest& stop) const {
  OptionMap given = options_.given();
  if (plan_) add_saved_options(plan_->result, plan_->file, instance_options(), given);
  const Traffic traffic = plan_ ? plan_->job.problem().info().traffic : Traffic::pairs;
  return load_for_run(path, OptionValues(options_.specs(), given), traffic, listeners, stop);
}

Assessment Assessor::run(Instance instance, const Listeners& listeners, const Stopwatch& watch,
                         const StopRequest& stop) const {
  const auto held = std::make_shared<const Instance>(std::move(instance));
  const Deadline deadline = working_deadline(options_, *held, watch, stop);
  const auto show = [&](const char* phase) {
    if (listeners.on_progress) listeners.on_progress({phase});
  };
  OptionMap applied = with_defaults(options_);
  applied.emplace("failures", plan_ ? plan_->job.options().find("failures").value_or("links") : "links");
  const std::vector<Failure> failures = FailureList(applied["failures"]).of(*held);

  if (plan_) show("replaying the plan");
  const std::shared_ptr<Recovery> recovery =
      plan_ ? plan_->recovery(*held, deadline) : standing_recovery(*held, options_);
  const Risks risks = plan_ ? risks_of(held->network(), recovery->service().used_links, options_)
                            : Risks{.note = "for how often demands are down, give --plan, or run `survopt schemes`"};
  show("playing failures");
  Assessment assessment = play(held, *recovery, failures, risks, Recovery::Need::losses_and_loads, deadline);
  if (assessment.demands.size() < held->demands().size() && (!plan_ || !recovery->service().capacities.empty())) {
    assessment.notes.push_back(merger_note(held->demands().size(), assessment.demands.size()));
  }
  assessment.problem = plan_ ? plan_->job.problem().info().name : "";
  assessment.options = std::move(applied);
  assessment.seconds = watch.seconds();
  return assessment;
}

Assessment assess_saved(const Registry& registry, const Value& result, OptionMap options, const StopRequest& stop) {
  const Stopwatch watch;
  const OptionMap saved = result.is_map() ? saved_options(result) : OptionMap();
  if (saved.contains("failures")) options.emplace("failures", FailureList(saved.at("failures")).singles);
  const Assessor assessor(registry, result, "", options);
  for (const OptionSpec& spec : instance_options()) {
    if (assessor.options().has(spec.name))
      throw InputError("--" + spec.name + " does not apply to the instance that a result holds");
  }
  return assessor.run(saved_instance(result), {}, watch, stop);
}

}  // namespace survopt
