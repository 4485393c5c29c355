#pragma once

/// What a method works with: it offers its plans and bounds to a Search, and stops when the search is done.
///
///     const auto method = [](const spare::Task& task, const OptionValues&, Search<spare::Plan>& search) {
///       const Verdict verdict = search.offer(task.make_plan(task.fewest_hop_backups()));
///       if (!verdict.passed()) search.explain(verdict.fault);
///     };
///     registry.problem<spare::Task, spare::Plan>().add_method({.name = "hops", .summary = "short backups"}, method);

#include <memory>

#include "survopt/drivers/pipeline/model_run.hpp"

namespace survopt {

/// The pipeline of every problem. Methods offer plans and bounds; it keeps the best of each, and takes no plan that
/// the replay has not passed.
template <class Plan>
class Search : public Findings {
 public:
  using Replay = std::function<Verdict(const Plan&)>;

  /// `replay` is called without a lock, on whichever thread offers a plan. For `cost_step`, see Findings.
  Search(Context context, Replay replay, double cost_step = 0)
      : Findings(std::move(context), cost_step), replay_(std::move(replay)) {}

  /// Replays the plan, and keeps it if it passes and is no worse than the best. Thread-safe. What the replay throws,
  /// such as OutOfTime, passes to the caller.
  Verdict offer(Plan plan) {
    const Stopwatch watch;
    Verdict verdict = replay_(plan);
    consider(verdict, watch.seconds(), [&] { best_ = std::make_shared<const Plan>(std::move(plan)); });
    return verdict;
  }

  /// Offers the plan of an integer point.
  Verdict offer_point(const Formulation<Plan>& formulation, const milp::Point& point) {
    std::optional<Plan> plan = formulation.decode(point);
    return plan ? offer(std::move(*plan)) : Verdict::failed("the point is no plan");
  }

  /// The best plan so far, or null. It stays valid when a better plan replaces it.
  std::shared_ptr<const Plan> best() const {
    std::shared_ptr<const Plan> plan;
    locked([&] { plan = best_; });
    return plan;
  }

  /// Builds the model and solves it from the best plan, adding lazy rows and priced columns, until the search is
  /// settled or time is up. Under `Context::relax` it finds the LP's value instead. A solver failure is recorded, not
  /// thrown. Returns whether the model was solved to its end.
  bool solve(Formulation<Plan>& formulation) { return solve(formulation, deadline()); }
  bool solve(Formulation<Plan>& formulation, const Deadline& until) {
    const auto encode_best = [&](milp::Point& point) {
      const std::shared_ptr<const Plan> plan = best();
      return plan && formulation.encode(*plan, point);
    };
    const auto offer_decoded = [&](const milp::Point& point) { return offer_point(formulation, point); };
    return run_model(formulation, {encode_best, offer_decoded}, *this, until);
  }

 private:
  Replay replay_;
  std::shared_ptr<const Plan> best_;
};

}  // namespace survopt
