#include "survopt/drivers/problems/design/methods.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/design/proof.hpp"
#include "survopt/heuristics/design/construction.hpp"
#include "survopt/heuristics/design/limits.hpp"
#include "survopt/heuristics/design/local_search.hpp"
#include "survopt/models/base/errors.hpp"

namespace survopt::design {
namespace {

/// Moves of the local search for each lightpath.
constexpr std::size_t brief_effort = 200;
constexpr std::size_t full_effort = 1500;

/// The heuristics, kept between turns with what they have learnt.
class Improver {
 public:
  Improver(const Task& task, Search<Plan>& search) : task_(task), search_(search), random_(search.context().seed) {}

  /// A first plan may take all the time there is; the local search ends with the given fraction of what is left.
  void improve(std::size_t effort, double time_share) {
    const Findings::Phase phase(search_, "heuristic");
    if ((!local_ || exceeds(local_->best_cost(), search_.objective())) && !restart()) return;
    const double enough = search_.bound() / (1 - std::min(search_.context().gap, 0.999));
    local_->run({.moves = effort * draft_->routes().size(), .enough = enough}, search_.deadline().share(time_share),
                [&](const Plan& plan) {
                  if (exceeds(search_.objective(), local_->best_cost())) search_.offer(plan);
                });
  }

 private:
  /// From the search's best plan if there is one. The construction can run into the limits, so it has several tries.
  bool restart() {
    constexpr int attempts = 10;
    local_.reset();
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const std::shared_ptr<const Plan> best = attempt == 0 ? search_.best() : nullptr;
      draft_.emplace(task_, best ? *best : Plan());
      if (!complete(*draft_, random_, search_.deadline())) continue;
      if (draft_->cost() < search_.objective()) search_.offer(task_.make_plan(draft_->routes()));
      local_.emplace(*draft_, Random(random_.next()));
      return true;
    }
    return false;
  }

  const Task& task_;
  Search<Plan>& search_;
  Random random_;
  std::optional<Draft> draft_;
  std::optional<LocalSearch> local_;
};

/// Solves one stage in a search of its own, since its bounds do not hold for the whole problem.
std::shared_ptr<const Plan> solve_stage(const Task& stage, const Search<Plan>::Replay& replay, Search<Plan>& whole,
                                        const Deadline& deadline) {
  const Findings::Phase phase(whole, stage.options().topology_only ? "stage_one" : "stage_two");
  Search<Plan> part(whole.context().for_part(deadline), replay, stage.cost_step());
  try {
    solve_exactly(stage, part);
  } catch (const OutOfTime& error) {
    whole.explain(error.what());
  }
  whole.update_record([&](Record& record) { record.add_part(part.record()); });
  if (part.status() == Status::infeasible && !stage.options().topology_only) {
    whole.explain("the topology of the first stage has no survivable layout; --method auto chooses both together");
  }
  return part.best();
}

}  // namespace

void solve_heuristically(const Task& task, Search<Plan>& search) {
  search.raise_bound(distance_bound(task));
  Improver(task, search).improve(full_effort, 0.9);
}

void solve_exactly(const Task& task, Search<Plan>& search) {
  search.raise_bound(distance_bound(task));
  Improver improver(task, search);
  Proof proof(task, search);
  if (!search.context().warm_start) {
    proof.advance(search.deadline().share(0.7));
    if (search.done()) return;
  }
  // The two take turns of about equal length, since either may be the one that closes the gap.
  for (std::size_t effort = brief_effort; !search.done(); effort = std::min(3 * effort, 100 * full_effort)) {
    const Stopwatch watch;
    const bool is_first = effort == brief_effort;
    improver.improve(effort, is_first ? 0.1 : 0.6);
    if (is_first) search.record_heuristic();
    constexpr double shortest_turn = 0.5;
    const double turn = std::max(2 * watch.seconds(), shortest_turn);
    if (search.done() || proof.advance(search.deadline().share(0.5).capped(turn))) continue;
    return improver.improve(10 * full_effort, 0.9);
  }
}

void solve_in_two_stages(const Task& task, Search<Plan>& search, const Deadline& deadline) {
  search.raise_bound(distance_bound(task));
  Options options = task.options();
  options.topology_only = true;
  const auto carries_traffic = [&](const Plan& plan) { return replay(task.instance(), options, plan, deadline); };
  const auto topology = solve_stage(Task(task.instance(), options), carries_traffic, search, deadline.share(0.5));
  if (!topology) return;
  search.update_record([&](Record& record) {
    record.figures["stage_one_lightpaths"] = static_cast<double>(topology->lightpaths.size());
  });

  std::vector<int> lightpaths(task.pairs().size());
  for (const Lightpath& lightpath : topology->lightpaths) {
    if (++lightpaths[task.pair(lightpath)] <= task.most(task.pair(lightpath))) continue;
    return search.explain(
        fmt::format("the first stage chose a lightpath {} that no fibres can carry; use --method auto",
                    pair_name(task.network(), lightpath.from, lightpath.to)));
  }
  solve_stage(task.with_topology(lightpaths), [&](const Plan& plan) { return search.offer(plan); }, search, deadline);
}

void find_start(const Task& task, Search<Plan>& search) {
  // Only plans leave this search, so that the result's bound, model and reason are those of the formulation.
  const Findings::Phase phase(search, "heuristic");
  Context quiet = search.context();
  quiet.on_progress = nullptr;
  Search<Plan> own(quiet, [&](const Plan& plan) { return search.offer(plan); }, task.cost_step());
  own.raise_bound(distance_bound(task));
  Improver(task, own).improve(full_effort, 0.15);
  if (!own.done()) solve_in_two_stages(task, own, own.deadline().share(0.1));
  search.update_record([&](Record& record) { record.add_part({.failure = own.record().failure}); });
}

}  // namespace survopt::design
