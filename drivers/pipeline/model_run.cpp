#include "survopt/drivers/pipeline/model_run.hpp"

#include <utility>

#include "survopt/drivers/pipeline/branch_and_cut.hpp"
#include "survopt/drivers/pipeline/imprecision.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/conditioning.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt {
namespace {

using solvers::Outcome;
using solvers::Termination;

/// Whether a row's terms, or the rows' sides, lie too far apart for a solver's tolerances.
bool ranges_widely(const milp::Program& program) {
  double least = infinity;
  double largest = 0;
  for (const auto* sides : {&program.row_lower, &program.row_upper}) {
    for (const double side : *sides) {
      if (side == 0 || std::isinf(side)) continue;
      least = std::min(least, std::abs(side));
      largest = std::max(largest, std::abs(side));
    }
  }
  return least < tolerance_of::rounding * largest || !solvers::has_plain_rows(program);
}

class ModelRun {
 public:
  ModelRun(ModelBuilder& builder, const PlanBridge& plans, Findings& findings, const Deadline& deadline)
      : builder_(builder),
        plans_(plans),
        findings_(findings),
        context_(findings.context()),
        deadline_(deadline),
        model_(deadline),
        bound_limit_(builder.coverage() == Coverage::improvements ? findings.objective() : infinity) {}

  bool run() {
    {
      const Findings::Phase phase(findings_, "build");
      builder_.build(model_);
    }
    effort_ = builder_.effort();
    context_.log(describe_size(model_.size()));
    const bool finished = builder_.generates_columns() ? solve_with_pricing()
                          : context_.relax             ? solve_relaxation()
                                                       : solve_integer();
    return finished && findings_.trusts_solver();
  }

 private:
  /// That of the model as it stands.
  Coverage coverage() const { return lacks_columns_ ? Coverage::restriction : builder_.coverage(); }
  /// Whether it says anything of plans outside it.
  bool proves() const { return coverage() != Coverage::restriction; }

  /// Records the model, if there is time to hand it to the solver.
  void count_solve(const Deadline& deadline) {
    if (deadline.passed()) return;
    const std::size_t count = std::exchange(is_counted_, true) ? 0 : 1;
    findings_.update_record([&](Record& record) { record.add_part({.model = model_.size(), .models_solved = count}); });
  }

  void take_bound(double bound) {
    if (proves()) findings_.raise_solver_bound(std::min(bound, bound_limit_));
  }

  void take_lp_bound(double value) {
    if (!proves() || bound_limit_ < infinity) return;
    findings_.update_record(
        [&](Record& record) { record.lp_bound = std::max(value, record.lp_bound.value_or(value)); });
  }

  void take_failure(const std::string& message) {
    context_.note(message);
    findings_.update_record([&](Record& record) { record.failure = message; });
  }

  /// Draws the conclusions of a solve that left no optimal point to go on with; returns whether it was final.
  bool conclude(const Outcome& outcome) {
    if (outcome.false_claim) {
      findings_.refute_solver(ranges_widely(model_.program()) ? imprecision_note : outcome.message);
    } else if (outcome.termination == Termination::failed) {
      take_failure(outcome.message);
      if (ranges_widely(model_.program())) admit_imprecision(findings_, coverage());
    }
    if (outcome.imprecise) admit_imprecision(findings_, coverage());
    if (outcome.termination == Termination::unbounded) take_failure("the model is unbounded");
    if (outcome.termination == Termination::cut_off) take_bound(outcome.bound);
    if (outcome.termination == Termination::infeasible && proves()) {
      if (bound_limit_ < infinity) {
        take_bound(bound_limit_);
      } else {
        findings_.prove_infeasible_by_solver("the solver proved that the model has no solution");
      }
    }
    return outcome.termination == Termination::cut_off || outcome.termination == Termination::infeasible;
  }

  /// Solves the LP and adds violated rows until there are none. With `patience`, it gives up after that many rounds
  /// in a row that leave the bound where it was.
  Outcome cut_loop(const Deadline& deadline, std::optional<int> patience) {
    const Findings::Phase phase(findings_, "lp");
    solvers::LpSession session(*context_.solver, context_.on_solver_output);
    double last = -infinity;
    for (int idle = 0;;) {
      count_solve(deadline);
      Outcome lp = session.solve(model_.program(), deadline);
      if (!lp.has_final_point()) return lp;
      if (!context_.relax) {
        if (lp.lp_bound) take_lp_bound(*lp.lp_bound);
        take_bound(lp.bound);
        if (!milp::find_violation(model_.program(), lp.point->values())) plans_.offer(*lp.point);
      }
      idle = lp.objective > last + tolerance_of::feasibility * std::abs(lp.objective) ? 0 : idle + 1;
      last = lp.objective;
      if (findings_.settled() || idle == patience || !builder_.separate(model_, *lp.point)) return lp;
    }
  }

  bool solve_relaxation() {
    const Outcome lp = cut_loop(deadline_, std::nullopt);
    if (lp.imprecise) {
      findings_.remark("the figures range too widely for the solver, so the LP's value may be above this bound");
      take_bound(lp.bound);
      return false;
    }
    if (lp.termination != Termination::optimal) return conclude(lp);
    take_lp_bound(lp.bound);
    take_bound(lp.bound);
    return true;
  }

  /// The solver of LPs whose duals are needed.
  const solvers::Adapter& solver_with_duals() {
    if (context_.solver->capabilities().duals) return *context_.solver;
    findings_.remark("the solver " + context_.solver->name() +
                     " gives no duals, so CLP solves the LPs that price columns");
    return solvers::cbc();
  }

  /// Solves the LP and adds rows and columns until none is missing. Returns the last bound of the pricing.
  double pricing_loop(const Deadline& deadline) {
    const Findings::Phase phase(findings_, "pricing");
    solvers::LpSession session(solver_with_duals(), context_.on_solver_output);
    const bool holds_all_plans = builder_.coverage() != Coverage::restriction;
    Priced priced;
    do {
      count_solve(deadline_);
      const Outcome lp = session.solve(model_.program(), deadline_);
      // An LP that only gives a bound is not why a search has no plan.
      if (lp.termination == Termination::infeasible && (context_.relax || !builder_.ends_with_lp()))
        findings_.explain("the LP has no solution on the columns so far, which says nothing of the others");
      if (!lp.has_final_point()) {
        conclude(lp);
        break;
      }
      if (!context_.relax && !milp::find_violation(model_.program(), lp.point->values())) plans_.offer(*lp.point);
      if (findings_.settled()) break;
      if (builder_.is_lazy() && builder_.separate(model_, *lp.point)) {
        priced.added = true;
        continue;
      }
      priced = builder_.price(model_, lp.bound, lp.duals_of(model_.program()), deadline);
      has_priced_out_ = !priced.added && relative_gap(lp.objective, priced.bound) == 0;
      if (!holds_all_plans) continue;
      findings_.raise_solver_bound(std::min(priced.bound, bound_limit_));
      if (has_priced_out_ && bound_limit_ == infinity)
        findings_.update_record([&](Record& record) { record.lp_bound = lp.bound; });
    } while (priced.added && !findings_.settled() && !deadline.passed());
    return priced.bound;
  }

  bool solve_with_pricing() {
    constexpr double pricing_share = 0.85;
    const Deadline pricing_deadline = deadline_.share(context_.relax || builder_.ends_with_lp() ? 1 : pricing_share);
    lacks_columns_ = true;
    const double bound = pricing_loop(pricing_deadline);
    if (context_.relax) {
      if (!has_priced_out_) findings_.remark("columns were still missing, so the LP's value may be above this bound");
      return has_priced_out_;
    }
    if (builder_.ends_with_lp()) return has_priced_out_;
    if (!findings_.settled()) solve_in_rounds();
    if (findings_.settled()) return true;
    if (!std::isfinite(bound)) return false;

    // A column whose reduced cost alone fills the gap is in no better plan.
    const milp::ModelSize before = model_.size();
    lacks_columns_ = !builder_.add_columns_within(model_, findings_.cutoff() - bound, pricing_deadline);
    if (lacks_columns_ && model_.size().columns == before.columns) return false;
    bound_limit_ = std::min(bound_limit_, findings_.objective());
    return solve_in_rounds() && !lacks_columns_;
  }

  /// The best plan as a point of the model, or nothing.
  std::vector<double> make_start() {
    milp::Point point = model_.zero_point();
    if (!context_.warm_start || !plans_.encode_best(point)) return {};
    if (std::ranges::none_of(point.values(), [](double value) { return std::isnan(value); })) return point.values();
    const Findings::Phase phase(findings_, "start");
    milp::Program rest = model_.program();
    for (std::size_t column = 0; column < rest.columns(); ++column) {
      const double value = point.values()[column];
      if (std::isnan(value)) continue;
      rest.lower[column] = rest.upper[column] = value;
      rest.integer[column] = 0;
    }
    const Outcome completed = solvers::solve(
        *context_.solver, rest, {.deadline = deadline_.share(0.25), .on_output = context_.on_solver_output});
    return completed.point ? completed.point->values() : std::vector<double>();
  }

  /// One MILP solve. `rejected` gets the points that were no plans, and `fault` what was wrong with the last point.
  Outcome solve_once(std::vector<milp::Point>& rejected, std::string& fault) {
    std::vector<double> start = make_start();
    // A plan that the model cannot hold still tells the solver what to beat.
    const bool cut_off =
        (context_.warm_start || bound_limit_ < infinity) && milp::find_violation(model_.program(), start).has_value();
    const solvers::Request request{.deadline = deadline_,
                                   .relative_gap = context_.gap,
                                   .absolute_gap = 0.9 * findings_.cost_step(),
                                   .cutoff = cut_off ? findings_.cutoff() : infinity,
                                   .start = std::move(start),
                                   .effort = effort_,
                                   .threads = context_.solver_threads,
                                   .seed = context_.seed,
                                   .on_output = context_.on_solver_output};
    const Findings::Phase phase(findings_, "solve");
    count_solve(deadline_);
    Outcome outcome =
        solvers::solve(*context_.solver, model_.program(), request, [&](const Outcome& now, bool new_point) {
          if (new_point && now.point) {
            fault = plans_.offer(*now.point).fault;
            if (!fault.empty() && builder_.is_lazy()) rejected.push_back(*now.point);
          }
          take_bound(now.bound);
          return !findings_.settled();
        });
    take_bound(outcome.bound);
    if (outcome.lp_bound && !builder_.is_lazy()) take_lp_bound(*outcome.lp_bound);
    findings_.update_record([&](Record& record) { record.start_used |= outcome.used_start; });
    return outcome;
  }

  /// The solver is done, no row is missing, and yet the search is not settled.
  bool conclude_last_point(const Outcome& outcome, const std::string& fault) {
    const bool is_exact = coverage() == Coverage::exact;
    const bool is_whole = is_exact || builder_.coverage() == Coverage::improvements;
    // Where terms are too small for a solver, its point may break a row by a little, or cost more as a plan.
    const bool leaves_gap = fault.empty() && context_.gap == 0 && findings_.trusts_solver();
    const bool is_blurred =
        outcome.imprecise || (is_whole && (leaves_gap || !solvers::has_plain_rows(model_.program())));
    if (is_blurred) {
      admit_imprecision(findings_, coverage());
    } else if (!fault.empty() && is_exact) {
      take_failure("the model's optimum fails the replay: " + fault);
    }
    return !is_blurred;
  }

  bool solve_integer() {
    if (builder_.is_lazy()) {
      constexpr int patience = 10;
      const Outcome lp = cut_loop(deadline_.share(0.5), patience);
      if (!lp.imprecise && conclude(lp)) return true;
    }
    return solve_in_rounds();
  }

  /// Solves the MILP again until no row is missing.
  bool solve_in_rounds() {
    while (!findings_.settled()) {
      std::vector<milp::Point> rejected;
      std::string fault;
      const Outcome outcome = solve_once(rejected, fault);
      if (outcome.false_claim) return conclude(outcome);
      if (findings_.settled()) break;
      // Cuts are where solvers most often trip over their own arithmetic.
      if (outcome.termination == Termination::failed && effort_ == solvers::Effort::standard) {
        context_.log(outcome.message + "; trying again without its cuts");
        effort_ = solvers::Effort::branch_only;
        continue;
      }
      if (!outcome.has_final_point()) return conclude(outcome);
      if (!builder_.separate(model_, *outcome.point)) {
        return conclude_last_point(outcome, fault);
      }
      // The points on the way show rows that the next round would otherwise have to find.
      for (const milp::Point& point : rejected) {
        const bool same_columns = point.values().size() == model_.program().columns();
        if (same_columns && !model_.check(point)) builder_.separate(model_, point);
      }
    }
    return true;
  }

  ModelBuilder& builder_;
  const PlanBridge& plans_;
  Findings& findings_;
  const Context& context_;
  Deadline deadline_;
  milp::Model model_;
  /// A model of improvements only says nothing of plans that cost this much.
  double bound_limit_;
  solvers::Effort effort_ = solvers::Effort::standard;
  bool is_counted_ = false;
  bool lacks_columns_ = false;
  /// Whether the last LP was that of the model with all its columns.
  bool has_priced_out_ = false;
};

}  // namespace

bool run_model(ModelBuilder& builder, const PlanBridge& plans, Findings& findings, const Deadline& deadline) {
  try {
    if (can_branch_and_cut(builder, findings.context())) {
      const Findings::Phase phase(findings, "solve");
      BranchAndCut tree(builder, findings, plans.offer, deadline);
      return tree.run(deadline) && (findings.settled() || tree.is_complete()) && findings.trusts_solver();
    }
    return ModelRun(builder, plans, findings, deadline).run();
  } catch (const OutOfTime&) {
    return false;
  }
}

}  // namespace survopt
