#include "survopt/drivers/pipeline/node_lp.hpp"

#include <algorithm>

#include "survopt/models/base/errors.hpp"

namespace survopt {

NodeLp::NodeLp(ModelBuilder& builder, const Context& context, const Deadline& deadline)
    : builder_(builder), context_(context), deadline_(deadline), model_(deadline) {
  builder.build(model_);
  first_cut_ = model_.program().rows();
  round_bounds();
  if (builder.has_dense_cuts() && context.solver == &solvers::cbc() &&
      model_.program().columns() <= solvers::DenseSimplex::most_columns)
    dense_.emplace();
}

void NodeLp::round_bounds() {
  const milp::Program& program = model_.program();
  for (std::size_t column = 0; column < program.columns(); ++column) {
    if (program.integer[column] == 0) continue;
    const auto [lower, upper] = milp::rounded_bounds(program, column);
    model_.set_bounds(model_.variable(column), lower, upper);
  }
}

void NodeLp::narrow(const ColumnRange& range) {
  const milp::Program& program = model_.program();
  model_.set_bounds(model_.variable(range.column), std::max(program.lower[range.column], range.lower),
                    std::min(program.upper[range.column], range.upper));
}

solvers::Outcome NodeLp::solve(std::span<const ColumnRange> ranges) {
  if (!session_) session_ = std::make_unique<solvers::LpSession>(*context_.solver, context_.on_solver_output);
  const milp::Program& program = model_.program();
  std::vector<ColumnRange> of_root;
  of_root.reserve(ranges.size());
  for (const ColumnRange& range : ranges)
    of_root.push_back({range.column, program.lower[range.column], program.upper[range.column]});
  for (const ColumnRange& range : ranges) narrow(range);
  lower_ = program.lower;
  upper_ = program.upper;
  std::optional<solvers::Outcome> quick = dense_ && !deadline_.passed() ? dense_->solve(program) : std::nullopt;
  solvers::Outcome outcome = quick ? std::move(*quick) : session_->solve(program, deadline_);
  for (const ColumnRange& range : of_root) model_.set_bounds(model_.variable(range.column), range.lower, range.upper);

  if (outcome.termination == solvers::Termination::limit && !outcome.imprecise)
    throw OutOfTime(std::string(deadline_.stopped() ? "interrupted" : "time ran out") + " in the search for a proof");
  ++solves_;
  if (outcome.point) mark_tight_cuts(*outcome.point);
  return outcome;
}

void NodeLp::mark_tight_cuts(const milp::Point& point) {
  const milp::Program& program = model_.program();
  for (std::size_t row = first_cut_; row < program.rows(); ++row) {
    const double activity = milp::activity(program, row, point.values());
    if (std::min(activity - program.row_lower[row], program.row_upper[row] - activity) < tolerance_of::feasibility)
      last_tight_[row - first_cut_] = solves_;
  }
}

bool NodeLp::separate(const milp::Point& point) {
  const bool added = builder_.separate(model_, point);
  // A builder that adds more than cuts may have added columns, or changed bounds.
  if (!builder_.finds_cuts_again()) round_bounds();
  last_tight_.resize(model_.program().rows() - first_cut_, solves_);
  return added;
}

void NodeLp::tidy() {
  // The dense method goes on from where it was, so it loses little by tidying often.
  const std::size_t growth = dense_ ? 30 : 100;
  const std::size_t patience = dense_ ? 10 : 30;
  if (last_tight_.size() < cuts_after_tidying_ + growth || !builder_.finds_cuts_again()) return;
  const auto is_idle = [&](std::size_t last_tight) { return last_tight + patience < solves_; };
  std::vector<bool> is_kept(first_cut_, true);
  for (const std::size_t last_tight : last_tight_) is_kept.push_back(!is_idle(last_tight));
  model_.compact(first_cut_, [&](std::size_t row) { return is_kept[row]; });
  if (dense_) dense_->keep_rows(is_kept);
  std::erase_if(last_tight_, is_idle);
  cuts_after_tidying_ = last_tight_.size();
  if (session_) session_->forget();
}

}  // namespace survopt
