#include "survopt/drivers/assess/schemes.hpp"

#include <fmt/format.h>

#include "survopt/drivers/assess/coded_prices.hpp"
#include "survopt/drivers/assess/play.hpp"
#include "survopt/drivers/assess/wording.hpp"
#include "survopt/drivers/problems/capacity/options.hpp"
#include "survopt/drivers/problems/capacity/recovery.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/recovery/fixed_routes.hpp"
#include "survopt/models/tasks/capacity/reach.hpp"

namespace survopt {
namespace {

using namespace assess;

struct SchemeKind {
  const char* name;
  const char* recovery;
  bool is_coded;
  /// Its turn, and its weight in the time. The quick ones come first, so that what they leave goes to the hard ones.
  int turn;
  double weight;
};

constexpr std::array<SchemeKind, 6> scheme_kinds{{{"none", "not at all", false, 2, 1},
                                                  {"dedicated", "at once", false, 3, 2},
                                                  {"shared", "by switching", false, 4, 3},
                                                  {"reroute", "by rerouting", false, 5, 4},
                                                  {"diversity", "at once", true, 0, 1},
                                                  {"coding", "at once", true, 1, 2}}};

std::string failure_list(const OptionValues& options) { return options.find("failures").value_or("links"); }

/// The job of one scheme, with those of the options that mean something to it.
Job job_of_scheme(const Registry& registry, const SchemeKind& kind, const OptionValues& options, double seconds) {
  const std::string name = kind.name;
  const std::shared_ptr<const Problem> problem = registry.find(kind.is_coded ? name : "capacity");
  std::string method = options.text("method");
  if (name == "diversity" && method == "heuristic") method = "srdc-i";
  if (kind.is_coded && std::ranges::count(problem->methods(), method, &MethodInfo::name) == 0) method = "auto";
  OptionMap own;
  for (const OptionSpec& spec : options_of(*problem)) {
    if (options.has(spec.name) && (!kind.is_coded || spec.applies_to(method))) own[spec.name] = options.text(spec.name);
  }
  own["method"] = method;
  own["time-limit"] = fmt::format("{}", seconds);
  if (!kind.is_coded) own["protection"] = name;
  if (name != "none") own.erase("routing");
  if (name != "reroute" && own.contains("failures")) own["failures"] = FailureList(own["failures"]).singles;
  if (name == "none") own.erase("failures");
  return {registry, problem->info().name, own};
}

/// Plans the schemes one after another.
class SchemeRun {
 public:
  SchemeRun(const Registry& registry, const OptionValues& options, SchemeComparison& comparison,
            const StopRequest& stop)
      : registry_(registry),
        options_(options),
        comparison_(comparison),
        stop_(stop),
        instance_(*comparison.instance),
        list_(failure_list(options)),
        failures_(list_.of(instance_)),
        rules_(capacity::read_options(job_of_scheme(registry, scheme_kinds.front(), options, 1).options())) {
    capacity::Reach reach(instance_.network(), {});
    for (const Demand& demand : capacity::demands_of(instance_, rules_)) {
      comparison.volume += demand.volume;
      ++comparison.demands;
      if (!reach.connects(demand.from, demand.to)) unconnected_ += demand.volume;
      has_given_paths_ |= !demand.working.empty();
    }
    std::vector<LinkId> links;
    for (const LinkId link : instance_.network().links()) links.push_back(link);
    risks_ = risks_of(instance_.network(), links, options);
    if (!risks_.note.empty()) comparison.notes.push_back(std::exchange(risks_.note, ""));
    if (comparison.demands < instance_.demands().size())
      comparison.notes.push_back(merger_note(instance_.demands().size(), comparison.demands));
  }

  /// The scheme gets this `share` of the time until `end`.
  void plan(const SchemeKind& kind, Scheme& scheme, const Listeners& listeners, const Deadline& end, double share) {
    const Deadline deadline = end.share(share);
    // Rerouting takes a linear program for each state, and the others next to nothing.
    const bool plays_long = scheme.name == "reroute" && !risks_.unavailability.empty();
    const double seconds = deadline.remaining() * (plays_long ? 0.6 : 0.9);
    try {
      deadline.check("other schemes were planned");
      const Job job = job_of_scheme(registry_, kind, options_, seconds);
      const bool takes_limits = scheme.name != "coding";
      const Result result =
          job.run(kind.is_coded ? at_unit_prices(instance_, rules_, takes_limits) : instance_, listeners, {}, stop_);
      scheme.status = result.status;
      const std::shared_ptr<Recovery> recovery = kind.is_coded ? price(result, scheme) : adopt(result, scheme);
      if (!recovery && !result.reason.empty()) scheme.notes.push_back(result.reason);
      if (!recovery) return;
      // A plan that came late, or just before a stop, is still worth a moment to judge it.
      const Deadline borrowed = end.stopped() ? end.with_grace(0.5) : end.share(0.1);
      judge(*recovery, scheme, borrowed.remaining() > deadline.remaining() ? borrowed : deadline);
    } catch (const OutOfTime&) {
      scheme.notes.push_back(fmt::format("{} before {}", deadline.stopped() ? "interrupted" : "time ran out",
                                         scheme.cost ? "its failures were played" : "its turn"));
    } catch (const TooLarge& error) {
      scheme.notes.emplace_back(error.what());
    }
  }

  /// What bounds a scheme also bounds those whose plans serve it.
  void pass_bounds_on() const {
    for (const auto& [giver, taker] : {std::pair("reroute", "shared"), std::pair("shared", "dedicated")}) {
      Scheme& scheme = row(taker);
      if (!scheme.cost || !serves(taker, giver) || !(row(giver).bound > scheme.bound)) continue;
      scheme.bound = std::min(*row(giver).bound, *scheme.cost);
      settle_status(scheme);
    }
  }

 private:
  Scheme& row(std::string_view name) const { return *std::ranges::find(comparison_.schemes, name, &Scheme::name); }

  /// Whether every plan of the one scheme is a plan of the other. `reroute` may not leave a demand exposed where SRLGs
  /// or a given path allow it no safe backup.
  bool serves(std::string_view stricter, std::string_view looser) const {
    if (stricter == "dedicated") return looser == "shared";
    return stricter == "shared" && looser == "reroute" && !list_.link_pairs && !list_.kinds.srlgs && !has_given_paths_;
  }

  static void settle_status(Scheme& scheme) {
    const bool is_proven = scheme.bound && relative_gap(*scheme.cost, *scheme.bound) <= tolerance_of::optimality;
    scheme.status = is_proven ? Status::optimal : Status::feasible;
  }

  /// Takes a plan of `capacity`, or that of the scheme before where a short search has left it the cheaper one.
  std::shared_ptr<Recovery> adopt(const Result& result, Scheme& scheme) {
    scheme.bound = result.bound;
    if (previous_ && serves(previous_name_, scheme.name) &&
        exceeds(result.objective.value_or(infinity), *previous_->objective)) {
      scheme.notes.push_back("no cheaper plan was found than that of " + previous_name_ + ", which serves here too");
    } else {
      previous_ = result.verified ? std::optional(result) : std::nullopt;
    }
    previous_name_ = scheme.name;
    if (!previous_) return nullptr;
    scheme.cost = previous_->objective;
    if (scheme.status != Status::optimal) settle_status(scheme);
    return capacity::recovery_of(instance_, capacity::read_options(result.options),
                                 *previous_->plan_as<capacity::Plan>());
  }

  std::shared_ptr<Recovery> price(const Result& result, Scheme& scheme) const {
    if (!result.verified) return nullptr;
    const Instance& planned = *result.instance;
    const auto* routes = result.plan_as<coded::Plan>();
    const auto* groups = result.plan_as<coding::Plan>();
    const Bill bill = bill_of(instance_.network(), rules_,
                              routes != nullptr ? coded_loads(planned, *routes) : coded_loads(planned, *groups));
    if (!bill.overloaded.empty()) {
      scheme.status = Status::unknown;
      scheme.notes.push_back("its routes need more than can be had on " +
                             some_links(planned.network(), bill.overloaded));
      return nullptr;
    }
    scheme.cost = bill.cost;
    if (bill.is_linear && result.bound) scheme.bound = std::min(*result.bound, bill.cost);
    settle_status(scheme);
    if (result.undecided > 0) {
      scheme.status = Status::feasible;
      scheme.notes.push_back("for " + readable_count(result.undecided, "demand") +
                             " of those, the search ended undecided; more time may protect them");
    }
    const auto codes = [](const coding::Group& group) { return group.demands.size() > 1; };
    if (groups != nullptr && rules_.directions == capacity::Directions::duplex && !planned.network().directed() &&
        std::ranges::any_of(groups->groups, codes)) {
      scheme.notes.emplace_back(
          "its saving holds for one direction of each demand; --directions each prices listed traffic both ways");
    }
    if (has_given_paths_) scheme.notes.emplace_back("it does not keep the given working paths");
    return routes != nullptr ? decoding_recovery(planned, *routes) : decoding_recovery(planned, *groups);
  }

  void judge(Recovery& recovery, Scheme& scheme, const Deadline& deadline) const {
    const Service& service = recovery.service();
    for (std::size_t demand = 0; demand < service.demands.size(); ++demand) {
      if (!service.dropped[demand] || service.demands[demand].volume == 0) continue;
      scheme.left_out += service.demands[demand].volume;
      ++scheme.left_out_demands;
    }
    const Assessment found = play(comparison_.instance, recovery, failures_, risks_, Recovery::Need::losses, deadline);
    scheme.availability = found.lowest_availability();
    if (scheme.availability && exceeds(scheme.left_out, unconnected_)) scheme.availability = Interval{0, 0};
    if (found.unplayed == 0) scheme.worst_lost = found.failures.empty() ? scheme.left_out : found.failures.front().lost;
    if (scheme.worst_lost && exceeds(*scheme.worst_lost, scheme.left_out))
      scheme.worst_failure = found.failures.front().failure.name;
    for (const std::string& note : found.notes) {
      const bool is_for_all = note == failed_node_note;
      std::vector<std::string>& notes = is_for_all ? comparison_.notes : scheme.notes;
      if (std::ranges::count(service.notes, note) + std::ranges::count(notes, note) == 0) notes.push_back(note);
    }
  }

  const Registry& registry_;
  const OptionValues& options_;
  SchemeComparison& comparison_;
  const StopRequest& stop_;
  const Instance& instance_;
  FailureList list_;
  std::vector<Failure> failures_;
  capacity::Options rules_;
  Risks risks_;
  double unconnected_ = 0;
  bool has_given_paths_ = false;
  /// The plan of the last scheme of `capacity`.
  std::optional<Result> previous_;
  std::string previous_name_;
};

/// The same listeners, with the scheme's name before what they hear.
Listeners for_scheme(const Listeners& listeners, const std::string& name) {
  Listeners named = listeners;
  if (listeners.on_progress) {
    named.on_progress = [&listeners, name](Progress progress) {
      progress.phase = name + ": " + progress.phase;
      listeners.on_progress(progress);
    };
  }
  if (listeners.on_note)
    named.on_note = [&listeners, name](const auto& text) { listeners.on_note(name + ": " + text); };
  if (listeners.on_log) named.on_log = [&listeners, name](const auto& text) { listeners.on_log(name + ": " + text); };
  return named;
}

}  // namespace

std::vector<OptionSpec> schemes_options(const Registry& registry) {
  std::vector<OptionSpec> specs = options_of(*registry.find("capacity"));
  std::erase_if(specs, [](const OptionSpec& spec) { return spec.name == "protection" || spec.name == "relax"; });
  for (OptionSpec& spec : specs) {
    if (spec.name == "method") spec.help = "how to solve: auto, ilp or heuristic";
    if (spec.name == "routing") spec.help = "for the scheme none: whether a demand may be split (default single)";
  }
  std::ranges::move(availability_options(), std::back_inserter(specs));
  return specs;
}

SchemesJob::SchemesJob(const Registry& registry, const OptionMap& options) : registry_(registry) {
  if (options.contains("protection"))
    throw InputError("--protection does not apply to schemes, which plans every kind");
  options_ = OptionValues(schemes_options(registry), options);
  check_availability_options(options_);
  for (const SchemeKind& kind : scheme_kinds) job_of_scheme(registry_, kind, options_, 1);
}

Instance SchemesJob::load(const std::string& path, const Listeners& listeners, const StopRequest& stop) const {
  return job_of_scheme(registry_, scheme_kinds.front(), options_, options_.number("time-limit"))
      .load(path, listeners, stop);
}

SchemeComparison SchemesJob::run(Instance instance, const Listeners& listeners, const Stopwatch& watch,
                                 const StopRequest& stop) const {
  SchemeComparison comparison{std::make_shared<const Instance>(std::move(instance)), with_defaults(options_)};
  comparison.options["failures"] = failure_list(options_);
  const Deadline deadline = working_deadline(options_, *comparison.instance, watch, stop);
  double weight_left = 0;
  for (const SchemeKind& kind : scheme_kinds) {
    comparison.schemes.push_back({.name = kind.name, .recovery = kind.recovery, .priced_from_loads = kind.is_coded});
    weight_left += kind.weight;
  }
  SchemeRun run(registry_, options_, comparison, stop);
  for (const int turn : Axis<int>(scheme_kinds.size())) {
    const auto* const kind = std::ranges::find(scheme_kinds, turn, &SchemeKind::turn);
    Scheme& scheme = comparison.schemes[kind - scheme_kinds.begin()];
    const Stopwatch own_watch;
    run.plan(*kind, scheme, for_scheme(listeners, scheme.name), deadline, kind->weight / weight_left);
    scheme.seconds = own_watch.seconds();
    weight_left -= kind->weight;
  }
  run.pass_bounds_on();
  comparison.seconds = watch.seconds();
  return comparison;
}

}  // namespace survopt
