#include "survopt/drivers/assess/play.hpp"

#include <fmt/format.h>

#include "survopt/drivers/assess/wording.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/capacity.hpp"

namespace survopt::assess {
namespace {

/// Gathers what the states do into an assessment.
class Tally {
 public:
  Tally(Assessment& assessment, Recovery& recovery, Recovery::Need need)
      : assessment_(assessment), recovery_(recovery), need_(need) {
    const Service& service = recovery.service();
    const Network& carrier = service.carrier ? *service.carrier : assessment.instance->network();
    for (const LinkId link : Axis<LinkId>(service.capacities.size()))
      assessment.links.push_back({carrier[link].id, carrier[link].from, carrier[link].to, service.capacities[link]});
    for (std::size_t index = 0; index < service.demands.size(); ++index) {
      const Demand& demand = service.demands[index];
      assessment.demands.push_back({demand.from, demand.to, demand.volume, service.dropped[index]});
      if (!service.dropped[index] || demand.volume == 0) continue;
      dropped_.lost += demand.volume;
      ++dropped_.lost_demands;
    }
  }

  void play_nominal(const Deadline& deadline) {
    assessment_.nominal = outcome_of({}, deadline);
    for (LinkOutcome& link : assessment_.links) link.load = link.peak;
  }

  /// Goes on where an earlier call has ended.
  void play_failures(const std::vector<Failure>& failures, const Deadline& deadline) {
    std::vector<StateOutcome>& played = assessment_.failures;
    try {
      while (played.size() < failures.size() && !deadline.passed())
        played.push_back(outcome_of(failures[played.size()], deadline));
    } catch (const OutOfTime&) {  // NOLINT(bugprone-empty-catch): the failure counts as unplayed
    }
    assessment_.unplayed = failures.size() - played.size();
  }

 private:
  StateOutcome outcome_of(const Failure& failure, const Deadline& deadline) {
    const Impact impact = recovery_.play(failure, need_, deadline);
    StateOutcome state = dropped_;
    state.failure = failure;
    for (const Loss& loss : impact.losses) {
      DemandOutcome& demand = assessment_.demands[loss.demand];
      if (failure.node == demand.from || failure.node == demand.to) {
        state.at_failed_node += loss.volume;
      } else if (loss.volume > 0) {
        state.lost += loss.volume;
        ++state.lost_demands;
        ++demand.interruptions;
      }
    }
    for (std::size_t place = 0; place < impact.loads.size(); ++place) {
      LinkOutcome& link = assessment_.links[place];
      const double load = impact.loads[place];
      if (exceeds(load, link.peak)) std::tie(link.peak, link.worst_failure) = std::tie(load, failure.name);
      if (link.capacity == infinity || (load == 0 && link.capacity == 0)) continue;
      const double fill = link.capacity > 0 ? load / link.capacity : infinity;
      if (exceeds(fill, state.utilization.value_or(0))) state.bottleneck = place;
      state.utilization = std::max(fill, state.utilization.value_or(0));
    }
    if (impact.bottleneck.valid()) state.bottleneck = impact.bottleneck;
    return state;
  }

  Assessment& assessment_;
  Recovery& recovery_;
  Recovery::Need need_;
  StateOutcome dropped_;
};

/// Figures that differ only by rounding must not decide the order.
float coarse(double figure) { return static_cast<float>(figure); }

void add_availability(Assessment& assessment, Recovery& recovery, const Risks& risks, const Deadline& deadline) {
  const Availability found = recovery.availability(risks.unavailability, risks.depth, deadline);
  for (std::size_t demand = 0; demand < found.demands.size(); ++demand)
    assessment.demands[demand].availability = found.demands[demand];
  if (found.depth == risks.depth) return;
  const std::string states = found.depth ? "states with " + count_of(*found.depth + 1, "link") + " down" : "demands";
  assessment.notes.push_back(fmt::format("{} before all {} were played; the availabilities hold, but are less sharp",
                                         deadline.stopped() ? "interrupted" : "time ran out", states));
}

}  // namespace

FailureList::FailureList(const std::string& list) {
  const std::vector<std::string> known{"links", "link-pairs", "nodes", "srlgs"};
  std::vector<std::string> words = split(list, ',');
  if (words.empty()) words.emplace_back();
  for (std::string& word : words) {
    if (std::ranges::count(known, word) == 0)
      throw InputError("--failures takes a list of " + join(known) + ", not " + quote(word) + suggestion(word, known));
    link_pairs |= word == "link-pairs";
    if (word == "link-pairs") word = "links";
  }
  singles = join(words, ",");
  kinds = FailureKinds::parse(singles);
}

std::vector<Failure> FailureList::of(const Instance& instance) const {
  return capacity::failures_of(
      instance, {.protection = capacity::Protection::reroute, .failures = kinds, .link_pairs = link_pairs});
}

OptionMap with_defaults(const OptionValues& options) {
  OptionMap all;
  for (const OptionSpec& spec : options.specs()) {
    if (const std::optional<std::string> value = options.find(spec.name)) all[spec.name] = *value;
  }
  return all;
}

Deadline working_deadline(const OptionValues& options, const Instance& instance, const Stopwatch& watch,
                          const StopRequest& stop) {
  constexpr double demands_written_in_a_second = 3e5;
  const double limit = options.number("time-limit");
  const double writing = static_cast<double>(instance.demands().size()) / demands_written_in_a_second;
  return Deadline::after(limit - std::min(0.02 * limit, 0.5) - writing - watch.seconds()).or_stop(stop);
}

Assessment play(std::shared_ptr<const Instance> instance, Recovery& recovery, const std::vector<Failure>& failures,
                const Risks& risks, Recovery::Need need, const Deadline& deadline) {
  const Service& service = recovery.service();
  Assessment assessment{.instance = std::move(instance),
                        .recovery = service.manner,
                        .links_are_lightpaths = service.carrier != nullptr,
                        .shed = service.shed,
                        .notes = service.notes};
  if (!risks.note.empty()) assessment.notes.push_back(risks.note);
  Tally tally(assessment, recovery, need);
  tally.play_nominal(deadline);
  // Neither of the two questions may take all the time from the other, or leave any unused.
  if (!risks.unavailability.empty()) {
    tally.play_failures(failures, deadline.share(0.7));
    add_availability(assessment, recovery, risks, deadline);
  }
  tally.play_failures(failures, deadline);

  if (assessment.unplayed > 0) {
    assessment.notes.push_back(fmt::format(
        "{}; the failures from {} on were not played{}", deadline.stopped() ? "interrupted" : "time ran out",
        failures[assessment.failures.size()].name, deadline.stopped() ? "" : ". Raise --time-limit"));
  }
  if (std::ranges::any_of(assessment.failures, [](const StateOutcome& state) { return state.at_failed_node > 0; }))
    assessment.notes.emplace_back(failed_node_note);
  std::ranges::stable_sort(assessment.failures, std::greater(), [](const StateOutcome& state) {
    return std::pair(coarse(state.lost), coarse(state.utilization.value_or(0)));
  });
  return assessment;
}

}  // namespace survopt::assess
