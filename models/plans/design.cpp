#include "survopt/models/plans/design.hpp"

#include <fmt/format.h>

#include <map>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/design_flow.hpp"

namespace survopt::design {
namespace {

/// A full lightpath, and what the rounding of a linear program may add to it.
constexpr double full_load = 1 + tolerance_of::load;

using Ends = std::pair<NodeId, NodeId>;

Ends ends_of(const Lightpath& lightpath) { return std::minmax(lightpath.from, lightpath.to); }

std::optional<std::string> topology_fault(const Instance& instance, const Options& options, const Plan& plan) {
  const Network& network = instance.network();
  std::vector<bool> is_router(network.nodes().size());
  for (const Demand& demand : instance.demands()) is_router[demand.from] = is_router[demand.to] = true;
  std::map<Ends, int> parallel;
  for (const Lightpath& lightpath : plan.lightpaths) {
    if (lightpath.from >= is_router.size() || lightpath.to >= is_router.size() || lightpath.from == lightpath.to) {
      return "a lightpath does not join two nodes";
    }
    const auto fault = [&](const std::string& text) {
      return fmt::format("lightpath {}: {}", pair_name(network, lightpath.from, lightpath.to), text);
    };
    if (!is_router[lightpath.from] || !is_router[lightpath.to]) return fault("an end has no demand, and so no router");
    if (options.topology_only && !lightpath.paths.empty()) return fault("the method topology gives no paths");
    if (++parallel[ends_of(lightpath)] > options.max_parallel) {
      return fault(fmt::format("more join these routers than --max-parallel {} allows", options.max_parallel));
    }
  }
  return std::nullopt;
}

/// A plan under its traffic, which is counted in lightpaths.
class LoadedPlan {
 public:
  LoadedPlan(const Instance& instance, const Options& options, const Plan& plan)
      : network_(instance.network()),
        failures_(options.topology_only ? Failures() : Failures(instance, options.failures)),
        lost_(lost_lightpaths(failures_, plan.lightpaths)),
        demands_(duplex_demands(network_, instance.demands(), options.surviving_fraction)) {
    for (Demand& demand : demands_) {
      demand.surviving =
          demand.surviving.value_or(options.surviving_fraction * demand.volume) / options.lightpath_capacity;
      demand.volume /= options.lightpath_capacity;
      if (demand.to < demand.from) std::swap(demand.from, demand.to);
    }
    std::ranges::stable_sort(demands_, {}, &Demand::from);
    std::map<Ends, std::size_t> places;
    for (const Lightpath& lightpath : plan.lightpaths) {
      const auto [place, is_new] = places.try_emplace(ends_of(lightpath), trunks_.size());
      if (is_new) trunks_.push_back({lightpath.from, lightpath.to});
      trunks_[place->second].capacity += 1;
      trunk_of_.push_back(place->second);
    }
  }

  const Failures& failures() const { return failures_; }

  /// An invalid failure stands for the nominal state, here and below.
  PeakLoad peak(FailureId failure, double enough, const Deadline& deadline) const {
    return peak_load(network_.nodes().size(), trunks(failure), traffic(failure), enough, deadline);
  }

  std::optional<std::string> fault(FailureId failure, const Deadline& deadline) const {
    const PeakLoad found = peak(failure, full_load, deadline);
    if (found.reached <= full_load) return std::nullopt;
    if (!found.least) throw OutOfTime("time ran out while replaying a plan");
    const std::string what = failure.valid()
                                 ? "after the failure of " + failures_[failure].name + ", the surviving traffic"
                                 : "the nominal traffic";
    if (const std::optional<Demand>& demand = found.cut_off) {
      return fmt::format("{} does not fit: no lightpaths connect {}", what,
                         pair_name(network_, demand->from, demand->to));
    }
    const Trunk trunk = trunks(failure)[found.bottleneck];
    return fmt::format("{} does not fit: the best routing loads lightpath {} to {}", what,
                       pair_name(network_, trunk.from, trunk.to), format_percent(found.reached));
  }

 private:
  std::vector<Trunk> trunks(FailureId failure) const {
    std::vector<Trunk> left = trunks_;
    if (!failure.valid()) return left;
    for (const LightpathId lightpath : lost_[failure]) left[trunk_of_[lightpath]].capacity -= 1;
    std::erase_if(left, [](const Trunk& trunk) { return trunk.capacity == 0; });
    return left;
  }

  std::vector<Demand> traffic(FailureId failure) const {
    const NodeId down = failure.valid() ? failures_[failure].node : NodeId();
    std::vector<Demand> offered;
    for (const Demand& demand : demands_) {
      const double volume = failure.valid() ? *demand.surviving : demand.volume;
      if (volume > 0 && demand.from != down && demand.to != down) offered.push_back({demand.from, demand.to, volume});
    }
    return offered;
  }

  const Network& network_;
  Failures failures_;
  std::vector<std::vector<LightpathId>> lost_;
  std::vector<Demand> demands_;
  std::vector<Trunk> trunks_;
  std::vector<std::size_t> trunk_of_;
};

}  // namespace

Verdict replay(const Instance& instance, const Options& options, const Plan& plan, const Deadline& deadline) {
  if (const auto fault = topology_fault(instance, options, plan)) return Verdict::failed(*fault);
  Verdict verdict = options.topology_only ? Verdict{.cost = static_cast<double>(plan.lightpaths.size())}
                                          : check_lightpaths(instance.network(), plan.lightpaths);
  if (!verdict.passed()) return verdict;
  const LoadedPlan loaded(instance, options, plan);
  if (const auto fault = loaded.fault({}, deadline)) return Verdict::failed(*fault);
  for (const FailureId failure : loaded.failures().ids()) {
    deadline.check("replaying a plan");
    if (const auto fault = loaded.fault(failure, deadline)) return Verdict::failed(*fault);
  }
  return verdict;
}

Loads loads(const Instance& instance, const Options& options, const Plan& plan, const Deadline& deadline) {
  const LoadedPlan loaded(instance, options, plan);
  const PeakLoad nominal = loaded.peak({}, 0, deadline.share(0.5));
  // The replay has shown that no load need be above 1.
  Loads found{.nominal = std::min(nominal.reached, 1.0), .least = nominal.least || nominal.reached == 0};
  for (const FailureId failure : loaded.failures().ids()) {
    const double to_beat = found.after_failure * full_load;
    const PeakLoad peak = loaded.peak(failure, to_beat, deadline);
    if (peak.reached <= to_beat) continue;
    if (!peak.least) return {.nominal = found.nominal, .after_failure = 1, .least = false};
    found.after_failure = std::min(peak.reached, 1.0);
    found.worst_failure = loaded.failures()[failure].name;
    if (found.after_failure * full_load >= 1) break;
  }
  return found;
}

}  // namespace survopt::design
