#include "survopt/drivers/problems/spare/restarts.hpp"

#include <array>
#include <utility>

#include "survopt/heuristics/spare/provision_matrix.hpp"
#include "survopt/heuristics/spare/rebuilding.hpp"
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
  for (double failed = 0; failed < patience && !settled() && !deadline.passed();) {
    failed = next_round(threads, deadline) ? 0 : failed + (lacks_one_step() ? 0.2 : 1);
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

void Restarts::refine_bound(const Deadline& deadline) {
  while (relaxation_ && !relaxation_->is_exhausted() && !deadline.passed()) {
    relaxation_->advance(deadline);
    raise_bound(relaxation_->bound());
  }
}

bool Restarts::lacks_one_step() const {
  return search_.objective() - std::max(kept_bound_, search_.bound()) < 1.5 * task_.cost_step();
}

bool Restarts::next_round(int threads, const Deadline& deadline) {
  // The last step is a matter of luck, which many short runs have more of than a few long ones.
  const int most_passes = lacks_one_step() ? 80 : 1280;
  passes_ = std::min(2 * passes_, most_passes);
  ++rounds_;
  const double before = search_.objective();
  const double enough =
      std::max(kept_bound_, search_.bound()) / std::max(1 - search_.context().gap, tolerance_of::rounding);
  std::array<Routing, 2> found;
  parallel_for(found.size(), threads, [&](std::size_t item, std::size_t) {
    if (deadline.passed() || (threads == 1 && found[0].cost <= enough)) return;
    Random random(search_.context().seed, found.size() * rounds_ + item);
    const Run run{enough, random, item == 0 && threads == 1 ? deadline.share(0.6) : deadline};
    // The second run goes on from the best plan where that works better than starting afresh.
    const double coarseness = task_.spare_step() / task_.mean_volume();
    if (item == 1 && (coarseness >= 0.5 || (coarseness >= 0.125 && rounds_ % 2 == 0))) {
      found[item] = tighten(task_, best_.backups, effort(), enough, random, deadline);
    } else if (item == 1 && is_uneven_) {
      found[item] = rebuild_from(best_, effort() / 3, 0.05, 0.6, run);
    } else {
      found[item] = restart(item == 0 && rounds_ % 4 != 2 ? guide() : nullptr, run);
    }
  });
  for (Routing& routing : found) offer(std::move(routing));
  return search_.objective() < before;
}

std::size_t Restarts::effort() const { return passes_ * std::max<std::size_t>(task_.flows().size(), 100); }

Routing Restarts::rebuild_from(const Routing& start, std::size_t moves, double coolest, double hottest,
                               const Run& run) const {
  const double temperature = task_.mean_volume() * coolest * std::pow(hottest / coolest, run.random.uniform());
  return rebuild(task_, start.backups, moves, temperature, run.enough, run.random, run.deadline);
}

const Relaxation* Restarts::guide() const {
  return guide_ ? &*guide_ : relaxation_ && relaxation_->converged() ? &*relaxation_ : nullptr;
}

Routing Restarts::restart(const Relaxation* guide, const Run& run) const {
  const auto& [enough, random, deadline] = run;
  const auto goes_on = [&](const Routing& routing) {
    return exceeds(routing.cost, run.enough) && !run.deadline.passed();
  };
  Schedule schedule = Schedule::draw(task_, passes_, random);
  if (guide != nullptr) schedule.hottest = random.uniform(0.5, 1.5) * task_.mean_volume();
  Backups start = guide != nullptr ? Relaxation(*guide).dive(passes_, random, deadline.share(0.25)) : best_.backups;
  Routing routing =
      search_smoothed(task_, std::move(start), schedule, enough, random, deadline.share(is_uneven_ ? 0.6 : 0.9));
  if (goes_on(routing)) {
    const std::size_t patience = effort() / (lacks_one_step() ? 1 : 8);
    Routing tight = tighten(task_, routing.backups, patience, enough, random, deadline.share(is_uneven_ ? 0.4 : 1));
    if (tight.cost < infinity) routing = std::move(tight);
  }
  return is_uneven_ && goes_on(routing) ? rebuild_from(routing, effort() / 20, 0.03, 0.15, run) : routing;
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
