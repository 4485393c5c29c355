#include "survopt/drivers/problems/spare/restarts.hpp"

#include <array>
#include <utility>

#include "survopt/heuristics/spare/provision_matrix.hpp"
#include "survopt/heuristics/spare/smoothed_search.hpp"
#include "survopt/heuristics/spare/tightening.hpp"
#include "survopt/models/base/parallel.hpp"

namespace survopt::spare {

bool Restarts::open() {
  raise_bound(0);
  best_.backups = task_.fewest_hop_backups();
  search_.offer(task_.make_plan(best_.backups, search_.replay_deadline()));
  if (task_.network().links().size() * task_.failures().size() <= ProvisionMatrix::max_entries)
    return !settled() && !search_.deadline().passed();
  search_.context().note(
      "the network is too large for a spare provision matrix, so the backups are those of fewest hops");
  return false;
}

void Restarts::run(int patience, const Deadline& deadline) {
  const Findings::Phase phase(search_, "heuristic");
  const int threads = search_.context().threads;
  if (!deadline.passed() && !std::exchange(has_begun_, true)) {
    parallel_for(2, threads, [&](std::size_t item, std::size_t) {
      if (item == 0) {
        find_first_plan(deadline.share(threads > 1 ? 1 : 0.6));
      } else {
        find_bound(deadline);
      }
    });
  }
  for (int failed = 0; failed < patience && !settled() && !deadline.passed();) {
    failed = next_round(threads, deadline) ? 0 : failed + 1;
  }
}

void Restarts::find_first_plan(const Deadline& deadline) {
  const std::uint64_t seed = search_.context().seed;
  Routing routing = route_successively(task_, {.one_pass = true, .orders = 1, .seed = seed}, deadline);
  if (!deadline.passed()) {
    Random random(seed);
    const Schedule schedule = Schedule::draw(task_, passes_, random);
    routing = search_smoothed(task_, std::move(routing.backups), schedule, 0, random, deadline);
  }
  offer(std::move(routing));
}

void Restarts::find_bound(const Deadline& deadline) {
  if (deadline.passed()) return;
  relaxation_.emplace(task_, task_.fewest_hop_backups());
  while (!relaxation_->converged() && !deadline.passed()) {
    relaxation_->advance(deadline);
    raise_bound(relaxation_->bound());
  }
}

bool Restarts::next_round(int threads, const Deadline& deadline) {
  constexpr int most_passes = 1280;
  passes_ = std::min(2 * passes_, most_passes);
  const double before = search_.objective();
  const double enough =
      std::max(kept_bound_, search_.bound()) / std::max(1 - search_.context().gap, tolerance_of::rounding);
  std::array<Routing, 2> found;
  const std::size_t first_stream = streams_ += found.size();
  parallel_for(found.size(), threads, [&](std::size_t item, std::size_t) {
    if (deadline.passed()) return;
    Random random(search_.context().seed, first_stream + item);
    // The second run goes on from the best plan where that works better than starting afresh.
    const bool tightens = task_.spare_step() >= task_.mean_volume() / 2;
    found[item] = restart(item == 0 && !hint_.empty() ? Start::cold
                          : item == 1 && tightens     ? Start::tightening
                                                      : Start::hot,
                          enough, random, deadline);
  });
  for (Routing& routing : found) offer(std::move(routing));
  return search_.objective() < before;
}

Routing Restarts::restart(Start start, double enough, Random& random, const Deadline& deadline) const {
  const bool only_tighten = start == Start::tightening;
  Routing routing = best_;
  if (!only_tighten) {
    Schedule schedule = Schedule::draw(task_, passes_, random);
    if (start == Start::cold) schedule.hottest = random.uniform(0.5, 1.5) * task_.mean_volume();
    // Tightening gains most after a cold search, so that leaves it some time.
    routing = search_smoothed(task_, start == Start::cold ? hint_ : best_.backups, schedule, enough, random,
                              deadline.share(start == Start::cold ? 0.7 : 1));
  }
  if (!exceeds(routing.cost, enough) || deadline.passed()) return routing;
  const std::size_t patience = passes_ * std::max<std::size_t>(task_.flows().size(), 100) / (only_tighten ? 1 : 8);
  Routing tight = tighten(task_, routing.backups, patience, enough, random, deadline);
  return tight.cost < infinity ? std::move(tight) : std::move(routing);
}

UsefulArcs Restarts::useful_arcs() const {
  if (!relaxation_) return {task_, Prices(), 0, search_.cutoff(), search_.deadline()};
  return {task_, relaxation_->prices(), relaxation_->bound(), search_.cutoff(), search_.deadline()};
}

void Restarts::offer(Routing routing) {
  if (routing.cost >= best_.cost) return;
  best_ = std::move(routing);
  search_.offer(task_.make_plan(best_.backups, search_.replay_deadline()));
}

void Restarts::raise_bound(double bound) {
  if (use_ == Bound::reported) return search_.raise_bound(bound);
  kept_bound_ = std::max(kept_bound_, round_bound(bound, task_.cost_step()));
}

bool Restarts::settled() const {
  const double objective = search_.objective();
  return search_.settled() || (objective < infinity && relative_gap(objective, kept_bound_) <= search_.context().gap);
}

}  // namespace survopt::spare
