#include "survopt/drivers/problems/coding/planner.hpp"

#include <atomic>
#include <cmath>
#include <numeric>

#include "survopt/heuristics/coding/greedy.hpp"
#include "survopt/models/base/parallel.hpp"

namespace survopt::coding {
namespace {

/// The best selection of a destination so far, and a bound on the cost of all.
struct Standing {
  Selection selection;
  double bound = 0;
};

/// `whole` gives the context, and gets the record of the models.
void select_optimally(Pool& pool, GroupSolver& solver, Standing& standing, Findings& whole, const Deadline& deadline) {
  if (pool.cost({}) == 0 || deadline.passed()) return;
  // A power of two that brings the cost to about a thousand, where solvers' tolerances are harmless.
  const double unit = std::ldexp(1.0, std::ilogb(pool.cost({})) - 10);
  const auto appraise = [&](const Selection& selection) { return Verdict{.cost = pool.cost(selection) / unit}; };
  Search<Selection> part(whole.context().for_part(deadline), appraise, pool.task().cost_step() / unit);
  part.offer(standing.selection);
  // An earlier pass may have taken it from the solver, which a cheaper selection must then refute.
  part.raise_solver_bound(standing.bound / unit);
  Partition model(pool, solver, unit, standing.bound, deadline);
  if (!part.settled()) part.solve(model);
  standing = {*part.best(), std::max(standing.bound, part.bound() * unit)};
  const Record record = part.record();
  whole.update_record([&](Record& all) { all.add_part(record); });
}

class Planner {
 public:
  Planner(const Task& task, Method method, Grouping grouping, Search<Plan>& search)
      : task_(task), method_(method), grouping_(grouping), search_(search) {
    for (const Destination& destination : task.destinations()) {
      Pool pool(task, destination);
      const double bound = pool.simple_bound();
      bound_ += bound;
      groups_ += pool.group_count();
      sites_.push_back({std::move(pool), {.bound = bound}});
    }
  }

  void run() {
    offer();
    search_.raise_bound(bound_);
    const bool heuristic_only = method_ == Method::heuristic && grouping_ == Grouping::greedy;
    if (method_ == Method::automatic || search_.context().warm_start) start(heuristic_only ? 1 : 0.5);
    if (heuristic_only) return;
    // Time that easy destinations leave over goes to those that ran out of theirs.
    constexpr int most_passes = 3;
    const Findings::Phase phase(search_, "groups");
    for (int pass = 0; pass < most_passes; ++pass) {
      for_each_open_site(search_.deadline(), [&](Site& site, const Deadline& deadline) { improve(site, deadline); });
      offer();
      if (search_.done() || std::ranges::none_of(sites_, is_open)) break;
    }
    if (grouping_ == Grouping::greedy &&
        exceeds(search_.objective(), search_.record().heuristic_cost.value_or(infinity))) {
      search_.remark(
          "greedy selection chose this plan, though the heuristic's costs less; --selection optimal keeps the "
          "cheapest");
    }
  }

 private:
  /// The work on one destination.
  struct Site {
    Pool pool;
    Standing standing;
    /// What goes into the plan. Under greedy grouping that is not the best selection known.
    Selection chosen;
    bool finished = false;
  };

  static bool is_open(const Site& site) { return !site.finished && site.pool.destination().group_size > 1; }

  /// Shares out the time that is left when a site's turn comes: half of it equally, and half by the sites' gaps.
  /// Those with the fewest groups go first, since they leave time over.
  void for_each_open_site(const Deadline& deadline, const std::function<void(Site&, const Deadline&)>& work) {
    std::vector<Site*> open;
    for (Site& site : sites_) {
      if (is_open(site)) open.push_back(&site);
    }
    std::ranges::stable_sort(open, {}, [](const Site* site) { return site->pool.group_count(); });
    std::vector<double> shares(open.size());
    double gaps = 0;
    for (std::size_t left = 1; left <= open.size(); ++left) {
      const Site& site = *open[open.size() - left];
      const double gap = without(site.pool.cost(site.standing.selection), site.standing.bound);
      gaps += gap;
      shares[open.size() - left] = std::midpoint(1 / static_cast<double>(left), gaps > 0 ? gap / gaps : 1);
    }
    const int threads = search_.context().threads;
    parallel_for(open.size(), threads, [&](std::size_t index, std::size_t) {
      work(*open[index], deadline.share(std::min(1.0, threads * shares[index])));
    });
  }

  void start(double share_of_time) {
    if (search_.settled()) return;
    const Findings::Phase phase(search_, "heuristic");
    for_each_open_site(search_.deadline().share(share_of_time), [&](Site& site, const Deadline& deadline) {
      // The sieve finds good groups sooner than a longer shortlist does.
      const bool is_sifted =
          method_ == Method::automatic && site.pool.can_keep_shape_bounds() && grouping_ == Grouping::optimal;
      site.chosen = site.standing.selection =
          select_heuristically(site.pool, is_sifted ? Breadth::narrow : Breadth::wide, deadline);
    });
    search_.update_record([&](Record& record) { record.heuristic_cost = chosen_cost(); });
    // The search keeps the cheapest plan, and the paper's policy must be able to lose to the heuristic.
    if (method_ == Method::heuristic || grouping_ == Grouping::optimal) offer();
  }

  void improve(Site& site, const Deadline& deadline) {
    if (deadline.passed()) return;
    const bool greedy = grouping_ == Grouping::greedy;
    if (!greedy && search_.settled()) return;
    const double bound_before = site.standing.bound;
    GroupSolver solver(site.pool, method_, search_);
    const Deadline settling = deadline.share(0.8);
    if (greedy || method_ == Method::scenarios) solver.settle_all(settling);
    if (greedy) site.chosen = select_by_effective_gain(site.pool, deadline.share(0.5));
    // Under greedy grouping this only supplies the bound.
    select_optimally(site.pool, solver, site.standing, search_, deadline);
    if (!greedy) site.chosen = site.standing.selection;
    site.finished = !settling.passed();
    if (site.finished || groups_ > ShapeBounds::most_groups) site.pool.drop_shape_bounds();
    // A site's bound takes in what the solver said of its groups and their partition.
    search_.raise_solver_bound(bound_ += site.standing.bound - bound_before);
  }

  double chosen_cost() const {
    double cost = 0;
    for (const Site& site : sites_) cost += site.pool.cost(site.chosen);
    return cost;
  }

  void offer() {
    // A plan for many demands takes seconds to put together and replay.
    if (!exceeds(search_.objective(), chosen_cost())) return;
    std::vector<Group> groups;
    for (const Site& site : sites_) {
      for (const Share& share : site.chosen) {
        groups.push_back(site.pool.candidates()[share.candidate].group);
        groups.back().volume = share.volume;
      }
    }
    const Verdict verdict = search_.offer(task_.complete(std::move(groups)));
    if (!verdict.passed())
      search_.update_record([&](Record& record) { record.failure = "a plan fails the replay: " + verdict.fault; });
  }

  const Task& task_;
  Method method_;
  Grouping grouping_;
  Search<Plan>& search_;
  std::vector<Site> sites_;
  /// The sum of the sites' bounds.
  std::atomic<double> bound_ = 0;
  /// The pairs and triples of all sites.
  double groups_ = 0;
};

}  // namespace

void plan_network(const Task& task, Method method, Grouping grouping, Search<Plan>& search) {
  Planner(task, method, grouping, search).run();
}

}  // namespace survopt::coding
