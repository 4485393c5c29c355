#include "survopt/drivers/problems/coding/pricing.hpp"

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/formulations/coding/partition.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt::coding {
namespace {

/// A power of two that brings a positive figure to about a thousand, where solvers' tolerances are harmless.
double unit_for(double figure) { return std::ldexp(1.0, std::ilogb(figure) - 10); }

/// The dual of the partition's LP: the least prices at which no routed group saves more than its members' prices.
/// Stated as a model of its own, it needs no duals from the solver.
class PriceModel {
 public:
  PriceModel(const Pool& pool, const solvers::Adapter& solver) : pool_(pool), session_(solver) {
    double volume = 0;
    for (const double each : pool.volumes()) volume += each;
    unit_ = unit_for(pool.cost({}) / volume);
    price_ = model_.add_variables("price", Axis<>(pool.size()), [&](std::size_t place) {
      return milp::VariableSpec{.cost = pool.volumes()[place] / unit_for(volume)};
    });
  }

  /// States the candidates that are new or have improved; returns whether there were any.
  bool update() {
    const std::size_t rows = model_.program().rows();
    stated_.resize(pool_.candidates().size());
    for (std::size_t index = 0; index < stated_.size(); ++index) {
      const Candidate& candidate = pool_.candidates()[index];
      if (candidate.saving <= stated_[index]) continue;
      stated_[index] = candidate.saving;
      model_.add_row("covers_saving", milp::sum(candidate.members, price_) >= candidate.saving / unit_);
    }
    return model_.program().rows() > rows;
  }

  /// Leaves the prices as they are if the solver does not finish.
  void solve(std::vector<double>& prices, const Deadline& deadline) {
    const solvers::Outcome outcome = session_.solve(model_.program(), deadline);
    if (!outcome.point) return;
    for (std::size_t place = 0; place < prices.size(); ++place)
      prices[place] = std::max(0.0, (*outcome.point)[price_(place)] * unit_);
  }

 private:
  const Pool& pool_;
  solvers::LpSession session_;
  milp::Model model_;
  milp::Variables<std::size_t> price_;
  double unit_ = 1;
  std::vector<double> stated_;
};

class Pricing {
 public:
  Pricing(Pool& pool, GroupSolver& solver, Standing& standing, Findings& findings, const Deadline& deadline)
      : pool_(pool),
        solver_(solver),
        standing_(standing),
        findings_(findings),
        deadline_(deadline),
        settling_(deadline.share(0.85)),
        step_(pool.task().cost_step()),
        unit_(unit_for(pool.cost({}))),
        prices_(pool.size()) {}

  void run() {
    const std::optional<double> lp_bound = generate_groups();
    if (!is_done()) partition(Coverage::restriction);
    const std::optional<double> volume = pool_.task().common_volume();
    if (is_done() || !volume || !lp_bound) return;
    // Whole demands can cost more than the LP. A group whose reduced cost alone fills that gap is in no better plan.
    const double gap = pool_.cost(standing_.selection) - *lp_bound;
    const bool complete = settle_within((gap - 0.9 * step_) / *volume);
    partition(complete ? Coverage::improvements : Coverage::restriction);
  }

 private:
  bool is_done() const {
    return relative_gap(pool_.cost(standing_.selection) / unit_, standing_.bound / unit_) <= findings_.context().gap;
  }

  /// Column generation. Returns the bound that `prices_` prove in the end, if there was time to find one.
  std::optional<double> generate_groups() {
    PriceModel model(pool_, *findings_.context().solver);
    std::optional<double> bound;
    bool changed = model.update();
    do {
      if (changed) model.solve(prices_, deadline_);
      settle_within(0);
      bound = prove_bound();
      changed = model.update();
    } while (changed && bound && !is_done() && !settling_.passed());
    return bound;
  }

  /// Settles each group that might have a reduced cost below `slack`; returns whether none of them is left open.
  bool settle_within(double slack) {
    bool closed = true;
    const bool through = pool_.for_each_group([&](const Members& members) {
      const double cutoff = pool_.uncoded(members) - members.total(prices_) + slack;
      if (solver_.is_open(members, cutoff)) {
        solver_.settle(members, cutoff, settling_);
        closed = closed && !solver_.is_open(members, cutoff);
      }
      return !settling_.passed();
    });
    return through && closed;
  }

  /// Raises the prices until no group, at its lower bound, saves more. No selection then saves more than all volume
  /// is worth at those prices, however far the search has got.
  std::optional<double> prove_bound() {
    std::vector<double> raised = prices_;
    const bool through = pool_.for_each_group([&](const Members& members) {
      const double excess = pool_.uncoded(members) - pool_.lower(members) - members.total(raised);
      if (excess > 0) {
        for (const std::size_t place : members) raised[place] += excess / static_cast<double>(members.size());
      }
      return !deadline_.passed();
    });
    if (!through) return std::nullopt;
    prices_ = std::move(raised);
    double bound = pool_.cost({});
    for (std::size_t place = 0; place < pool_.size(); ++place) bound -= pool_.volumes()[place] * prices_[place];
    standing_.bound = std::max(standing_.bound, std::max(bound, round_bound(bound, step_)));
    return bound;
  }

  void partition(Coverage coverage) {
    if (deadline_.passed()) return;
    const auto appraise = [&](const Selection& selection) { return Verdict{.cost = pool_.cost(selection) / unit_}; };
    Search<Selection> part(findings_.context().for_part(deadline_), appraise, step_ / unit_);
    part.offer(standing_.selection);
    part.raise_bound(standing_.bound / unit_);
    Partition model(pool_, unit_, coverage);
    part.solve(model);
    standing_ = {*part.best(), std::max(standing_.bound, part.bound() * unit_)};
    findings_.update_record([&](Record& whole) { whole.add_part(part.record()); });
  }

  Pool& pool_;
  GroupSolver& solver_;
  Standing& standing_;
  Findings& findings_;
  Deadline deadline_;
  /// Groups are settled until then; the rest of the time is for the bound and the partition.
  Deadline settling_;
  double step_;
  /// The cost of a selection is compared, and given to a solver, in multiples of this.
  double unit_;
  /// For each demand, what a unit_ of its volume is taken to save.
  std::vector<double> prices_;
};

}  // namespace

void select_optimally(Pool& pool, GroupSolver& solver, Standing& standing, Findings& findings,
                      const Deadline& deadline) {
  if (pool.cost({}) > 0 && !deadline.passed()) Pricing(pool, solver, standing, findings, deadline).run();
}

}  // namespace survopt::coding
