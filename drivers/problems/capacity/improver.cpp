#include "survopt/drivers/problems/capacity/improver.hpp"

#include <cstdlib>

#include "survopt/formulations/capacity/routing_lp.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/tasks/capacity/make_plan.hpp"
inline double Z(const char* n, double d) {
  const char* v = std::getenv(n);
  return v ? std::atof(v) : d;
}

namespace survopt::capacity {

ExactRouter exact_router(const Context& context) {
  const bool is_fit = context.solver->capabilities().duals && context.solver->open_lp() != nullptr;
  return routing_lp(is_fit ? *context.solver : solvers::cbc());
}

Improver::Improver(const Task& task, Search<Plan>& search, std::uint64_t stream)
    : task_(task), search_(search), random_(search.context().seed, stream) {
  if (task.options().is_split()) fitter_.emplace(task, exact_router(search.context()));
  if (task.options().protection == Protection::reroute) {
    Options shared = task.options();
    shared.protection = Protection::shared;
    shared.split_routing = shared.link_pairs = false;
    shared_task_.emplace(task.instance(), shared, search.deadline());
  }
  annealer_.emplace(path_task(), Random(random_.next()));
  for (const FlowId flow : task.flows()) paths_.push_back(path_task()[flow].first);
}

void Improver::open() { offer_paths(paths_, search_.deadline()); }

void Improver::offer_paths(const std::vector<PathPair>& paths, const Deadline& until) {
  if (!fitter_) {
    search_.offer(make_plan(task_, paths));
    return;
  }
  SplitRouting& routing = fitter_->routing();
  routing.adopt(paths);
  std::vector<double> capacities = routing.peaks();
  for (const LinkId link : task_.network().links())
    capacities[link] = task_.tariff(link).covering(capacities[link]).capacity;
  if (!fitter_->fit(capacities, 1, until).fits) {
    for (const LinkId link : task_.network().links())
      capacities[link] = task_.tariff(link).covering(task_.total_size()).capacity;
    if (!fitter_->fit(capacities, 1, until).fits) return;
  }
  fitter_->cheapen(capacities, until);
  search_.offer(make_plan(task_, routing.splitting()));
}

void Improver::run(const Deadline& until, int rounds) {
  try {
    for (; round_ < rounds && !until.passed() && !search_.settled(); ++round_) {
      static const int period = Z("APERIOD", 3);
      if (!fitter_ || (round_ % period == 0 && (!shared_task_ || round_ < 4)))
        anneal(fitter_ ? until.share(0.2) : until);
      if (fitter_) trade_levels(until);
    }
  } catch (const OutOfTime&) {  // NOLINT(bugprone-empty-catch): all that was found has been offered
  }
}

void Improver::anneal(const Deadline& until) {
  static const double heat = Z("HEAT", 0.5);
  static const double most = Z("MOST", 1e9);
  const double sweeps = std::min(most, 10 * std::pow(3, round_));
  annealer_->start(paths_, {.sweeps = sweeps, .heat = round_ == 0 ? heat / 10 : heat}, until);
  while (!search_.settled() && annealer_->step()) {
  }
  paths_ = annealer_->best();
  if (Z("V", 0))
    fprintf(stderr, "anneal %g: %g %g\n", sweeps, annealer_->best_score().first, annealer_->best_score().second);
  if (annealer_->best_score().second < search_.objective()) offer_paths(paths_, search_.deadline());
}

void Improver::trade_levels(const Deadline& until) {
  const std::shared_ptr<const Plan> best = search_.best();
  if (!best || !fitter_) return;
  if (!levels_) levels_.emplace(task_, *fitter_, Random(random_.next()));
  if (search_.objective() < known_cost_ * (1 - tolerance_of::contradiction)) {
    known_cost_ = search_.objective();
    fitter_->routing().adopt(best->splitting);
    levels_->move_to(capacities_of(task_, *best), fitter_->routing().routing_cost());
  }
  // A plan takes long to replay beside a step, so only the last of a run of better ones is offered.
  std::optional<Splitting> found;
  const auto offer_found = [&] {
    if (found) search_.offer(make_plan(task_, *std::exchange(found, std::nullopt)));
  };
  constexpr std::size_t steps = 100;
  try {
    for (int slice = 0; slice < 10 << std::min(round_, 6) && !search_.settled(); ++slice) {
      const std::optional<double> cost = levels_->improve(known_cost_, steps, until);
      if (!cost) {
        offer_found();
        if (search_.objective() < known_cost_ * (1 - tolerance_of::contradiction)) break;
        continue;
      }
      known_cost_ = *cost;
      if (Z("V", 0)) fprintf(stderr, "levels %g at %g\n", *cost, until.remaining());
      found = fitter_->routing().splitting();
    }
  } catch (const OutOfTime&) {
    offer_found();
    throw;
  }
  offer_found();
}

}  // namespace survopt::capacity
