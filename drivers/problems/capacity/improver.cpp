#include "survopt/drivers/problems/capacity/improver.hpp"

#include "survopt/formulations/capacity/routing_lp.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/tasks/capacity/make_plan.hpp"

namespace survopt::capacity {
namespace {

std::optional<Task> shared_task_of(const Task& task, const Deadline& deadline) {
  if (task.options().protection != Protection::reroute) return std::nullopt;
  Options shared = task.options();
  shared.protection = Protection::shared;
  shared.split_routing = shared.link_pairs = false;
  return Task(task.instance(), shared, deadline);
}

}  // namespace

ExactRouter exact_router(const Context& context) {
  const bool is_fit = context.solver->capabilities().duals && context.solver->keeps_basis();
  return routing_lp(is_fit ? *context.solver : solvers::cbc());
}

Improver::Improver(const Task& task, Search<Plan>& search, std::uint64_t stream, const Hints* hints)
    : task_(task),
      search_(search),
      hints_(hints),
      random_(search.context().seed, stream),
      shared_task_(shared_task_of(task, search.deadline())),
      annealer_(path_task(), Random(random_.next())),
      squeezer_(path_task(), Random(random_.next())) {
  if (task.options().is_split()) trader_.emplace(task, exact_router(search.context()), Random(random_.next()));
  const std::shared_ptr<const Plan> best = search.best();
  if (best && !trader_) paths_ = paths_of(task, *best);
  for (const FlowId flow : paths_.empty() ? task.flows() : Axis<FlowId>()) paths_.push_back(path_task()[flow].first);
}

void Improver::open() { offer_paths(); }

double Improver::effort() const {
  // Past that, more rounds do better than longer ones.
  constexpr double most = 60'000;
  const auto flows = static_cast<double>(paths_.size());
  return std::min(3 * flows * std::exp2(std::min(round_, 9)), std::max(most, 20 * flows));
}

void Improver::run(const Deadline& until, int rounds) {
  if (paths_.empty()) return;
  try {
    for (; round_ < rounds && !until.passed() && !search_.settled(); ++round_) {
      constexpr double hinted_share = 0.6;
      const std::shared_ptr<const Hint> hint =
          hints_ != nullptr && random_.chance(hinted_share) ? hints_->latest() : nullptr;
      // Where starts from hints end worse than annealing does, most rounds do without them.
      const bool uses_hint = last_costs_.first <= last_costs_.second * 1.003 || random_.chance(0.2);
      if (!shared_task_ || round_ < 3) improve_paths(uses_hint ? hint.get() : nullptr, until);
      if (trader_) trade_levels(*trader_, hint.get(), until);
    }
  } catch (const OutOfTime&) {  // NOLINT(bugprone-empty-catch): all that was found has been offered
  }
}

std::vector<double> Improver::rounded(const Hint& hint) {
  std::vector<double> capacities;
  for (const LinkId link : task_.network().links()) {
    const double capacity = hint.capacities[link];
    const auto [low, high] = task_.tariff(link).bracket(capacity);
    const bool goes_up = capacity - low.capacity > random_.uniform(0.1, 0.6) * (high.capacity - low.capacity);
    capacities.push_back(goes_up ? high.capacity : low.capacity);
  }
  return capacities;
}

void Improver::improve_paths(const Hint* hint, const Deadline& until) {
  if (hint != nullptr) {
    squeezer_.start(paths_, rounded(*hint), until);
  } else {
    anneal(until.share(0.3));
    squeezer_.start(annealer_.last());
  }
  squeeze(2 * effort(), until);
  (hint != nullptr ? last_costs_.first : last_costs_.second) = squeezer_.cost();
  squeezer_.start(paths_);
  squeeze((trader_ ? 2 : 5) * effort(), until);
  if (!is_offered_) offer_paths();
}

void Improver::anneal(const Deadline& until) {
  const double heat = round_ < 2 ? 0.03 : std::pow(0.1, random_.uniform());
  annealer_.start(paths_, {.sweeps = effort() / static_cast<double>(paths_.size()), .heat = heat}, until);
  while (!search_.settled() && annealer_.step()) {
  }
  keep_if_better(annealer_.best(), annealer_.best_score());
}

void Improver::squeeze(double effort, const Deadline& until) {
  while (effort > 0 && !until.passed() && !search_.settled()) {
    effort -= static_cast<double>(squeezer_.step());
    if (squeezer_.cost() < infinity) keep_if_better(squeezer_.paths(), {0, squeezer_.cost()});
  }
}

void Improver::keep_if_better(const std::vector<PathPair>& paths, std::pair<double, double> score) {
  if (score >= score_) return;
  paths_ = paths;
  score_ = score;
  is_offered_ = score.second >= search_.objective();
}

void Improver::offer_paths() {
  is_offered_ = true;
  if (!trader_) {
    search_.offer(make_plan(task_, paths_));
    return;
  }
  const Deadline until = search_.deadline();
  Fitter& fitter = trader_->fitter;
  SplitRouting& routing = fitter.routing();
  routing.adopt(paths_);
  std::vector<double> capacities = routing.peaks();
  for (const LinkId link : task_.network().links())
    capacities[link] = task_.tariff(link).covering(capacities[link]).capacity;
  if (!fitter.fit(capacities, 1, until).fits) {
    for (const LinkId link : task_.network().links())
      capacities[link] = task_.tariff(link).covering(task_.total_size()).capacity;
    if (!fitter.fit(capacities, 1, until).fits) return;
  }
  fitter.cheapen(capacities, until);
  search_.offer(make_plan(task_, routing.splitting()));
}

void Improver::trade_levels(Trader& trader, const Hint* hint, const Deadline& until) {
  Fitter& fitter = trader.fitter;
  LevelSearch& levels = trader.levels;
  const std::shared_ptr<const Plan> best = search_.best();
  if (!best) return;
  const auto is_behind = [&] { return search_.objective() < known_cost_ * (1 - tolerance_of::contradiction); };
  if (hint != nullptr) levels.learn(hint->tight);
  levels.lean_to(hint != nullptr ? hint->capacities : std::vector<double>());
  if (hint != nullptr) {
    known_cost_ = search_.objective();
    levels.move_to(rounded(*hint), fitter.routing().routing_cost());
  } else if (is_behind()) {
    known_cost_ = search_.objective();
    fitter.routing().adopt(best->splitting);
    levels.move_to(capacities_of(task_, *best), fitter.routing().routing_cost());
  }
  // A plan takes long to replay beside a step, so only the last of a run of better ones is offered.
  std::optional<Splitting> found;
  const auto offer_found = [&] {
    if (found) search_.offer(make_plan(task_, *std::exchange(found, std::nullopt)));
  };
  const double end = levels.effort() + 8 * effort();
  try {
    while (levels.effort() < end && !search_.settled() && !until.passed()) {
      constexpr std::size_t steps = 10;
      if (const std::optional<double> cost = levels.improve(known_cost_, steps, until)) {
        known_cost_ = *cost;
        found = fitter.routing().splitting();
      }
    }
  } catch (const OutOfTime&) {
    offer_found();
    throw;
  }
  offer_found();
}

}  // namespace survopt::capacity
