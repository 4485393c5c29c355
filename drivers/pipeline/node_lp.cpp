#include "survopt/drivers/pipeline/node_lp.hpp"

#include "survopt/models/base/errors.hpp"

namespace survopt {

NodeLp::NodeLp(ModelBuilder& builder, const solvers::Adapter& solver, const Deadline& deadline)
    : builder_(builder),
      solver_(solver),
      deadline_(deadline),
      model_(deadline),
      session_(std::make_unique<solvers::LpSession>(solver)) {
  builder.build(model_);
  inbox_ = model_;
  program_ = model_.program();
  last_tight_.resize(program_.rows());
  rows_after_tidying_ = program_.rows();
}

milp::ModelSize NodeLp::size() const {
  return {program_.columns(), program_.integers(), program_.rows(), program_.nonzeros()};
}

void NodeLp::reset_bounds() {
  program_.lower = model_.program().lower;
  program_.upper = model_.program().upper;
}

void NodeLp::set_bounds(std::size_t column, double lower, double upper) {
  program_.lower[column] = std::max(program_.lower[column], lower);
  program_.upper[column] = std::min(program_.upper[column], upper);
}

void NodeLp::narrow(std::size_t column, double lower, double upper) {
  model_.set_bounds({static_cast<std::int32_t>(column)}, std::max(model_.program().lower[column], lower),
                    std::min(model_.program().upper[column], upper));
}

solvers::Outcome NodeLp::solve() {
  solvers::Outcome outcome = session_->solve(program_, deadline_);
  if (outcome.termination == solvers::Termination::limit && !outcome.imprecise)
    throw OutOfTime("time ran out in the search for a proof");
  ++solves_;
  for (std::size_t row = model_.program().rows(); outcome.point && row < program_.rows(); ++row) {
    double activity = 0;
    for (std::int32_t entry = program_.row_start[row]; entry < program_.row_start[row + 1]; ++entry) {
      activity += program_.entry_value[entry] * outcome.point->values()[program_.entry_column[entry]];
    }
    if (std::min(activity - program_.row_lower[row], program_.row_upper[row] - activity) < tolerance::feasibility)
      last_tight_[row] = solves_;
  }
  return outcome;
}

bool NodeLp::separate(const milp::Point& point) {
  const std::size_t known = inbox_.program().rows();
  const bool added = builder_.separate(inbox_, point);
  for (std::size_t row = known; row < inbox_.program().rows(); ++row) append_row(inbox_.program(), row);
  last_tight_.resize(program_.rows(), solves_);
  return added;
}

/// Leaves out the columns that are zero for good.
void NodeLp::append_row(const milp::Program& from, std::size_t row) {
  for (std::int32_t entry = from.row_start[row]; entry < from.row_start[row + 1]; ++entry) {
    const std::int32_t column = from.entry_column[entry];
    if (model_.program().lower[column] == 0 && model_.program().upper[column] == 0) continue;
    program_.entry_column.push_back(column);
    program_.entry_value.push_back(from.entry_value[entry]);
  }
  program_.row_start.push_back(static_cast<std::int32_t>(program_.nonzeros()));
  program_.row_lower.push_back(from.row_lower[row]);
  program_.row_upper.push_back(from.row_upper[row]);
}

std::vector<double> NodeLp::reduced_costs(const solvers::Outcome& outcome) const {
  if (outcome.duals.empty() || outcome.imprecise) return {};
  std::vector<double> costs = program_.cost;
  for (std::size_t row = 0; row < outcome.duals.size(); ++row) {
    if (outcome.duals[row] == 0) continue;
    for (std::int32_t entry = program_.row_start[row]; entry < program_.row_start[row + 1]; ++entry) {
      costs[program_.entry_column[entry]] -= outcome.duals[row] * program_.entry_value[entry];
    }
  }
  return costs;
}

void NodeLp::tidy() {
  constexpr std::size_t growth = 100;
  constexpr std::size_t patience = 30;
  if (program_.rows() < rows_after_tidying_ + growth) return;
  const milp::Program old = program_;
  program_.row_start.resize(1);
  program_.entry_column.clear();
  for (auto* numbers : {&program_.entry_value, &program_.row_lower, &program_.row_upper}) numbers->clear();
  std::size_t kept = 0;
  for (std::size_t row = 0; row < old.rows(); ++row) {
    if (row >= model_.program().rows() && last_tight_[row] + patience < solves_) continue;
    append_row(old, row);
    last_tight_[kept++] = last_tight_[row];
  }
  last_tight_.resize(kept);
  rows_after_tidying_ = kept;
  inbox_ = model_;
  session_ = std::make_unique<solvers::LpSession>(solver_);
}

}  // namespace survopt
