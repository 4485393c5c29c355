#include "survopt/models/solvers/dense_simplex.hpp"

#include <numeric>
#include <ranges>

namespace survopt::solvers {
namespace {

/// What duals of the right signs prove of these costs. `values` stand in for missing bounds where only noise needs
/// them.
double bound_of_duals(const milp::Program& program, std::vector<double> costs, const std::vector<double>& duals,
                      const std::vector<double>& values) {
  double bound = 0;
  double size = 0;
  const auto add = [&](double term) {
    bound += term;
    size += std::abs(term);
  };
  std::vector<double> sizes(costs.size());
  for (std::size_t row = 0; row < program.rows(); ++row) {
    if (duals[row] == 0) continue;
    add(duals[row] * (duals[row] > 0 ? program.row_lower[row] : program.row_upper[row]));
    for (std::int32_t entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
      costs[program.entry_column[entry]] -= duals[row] * program.entry_value[entry];
      sizes[program.entry_column[entry]] += std::abs(duals[row] * program.entry_value[entry]);
    }
  }
  for (std::size_t column = 0; column < costs.size(); ++column) {
    const double end = costs[column] >= 0 ? program.lower[column] : program.upper[column];
    const bool is_noise = std::abs(costs[column]) <= tolerance_of::rounding * sizes[column];
    if (costs[column] != 0) add(costs[column] * (std::isinf(end) && is_noise ? values[column] : end));
  }
  return bound - tolerance_of::cancellation * size;
}

}  // namespace

std::optional<Outcome> DenseSimplex::solve(const milp::Program& program) {
  if (program.columns() == 0 || program.columns() > most_columns) return std::nullopt;
  // Errors add up in the inverse, so it is made anew now and then, and whenever the check fails.
  constexpr std::size_t most_exchanges = 5'000;
  if (tight_.size() == program.columns()) {
    if (is_stale_ || exchanges_ > most_exchanges) refresh(program);
    if (std::optional<Outcome> outcome = run(program)) return outcome;
  }
  start(program);
  std::optional<Outcome> outcome = run(program);
  if (!outcome) tight_.clear();
  return outcome;
}

void DenseSimplex::keep_rows(const std::vector<bool>& is_kept) {
  std::vector<std::size_t> places(is_kept.size());
  for (std::size_t row = 1; row < places.size(); ++row) places[row] = places[row - 1] + (is_kept[row - 1] ? 1 : 0);
  std::erase_if(tight_, [&](const Side& side) { return side.is_row && !is_kept[side.index]; });
  for (Side& side : tight_) side.index = side.is_row ? places[side.index] : side.index;
  is_stale_ = true;
}

void DenseSimplex::refresh(const milp::Program& program) {
  const std::vector<Side> wanted = tight_;
  start(program);
  const std::size_t columns = tight_.size();
  std::vector<bool> is_settled(columns);
  for (const Side& side : wanted) {
    if (side.is_row) continue;
    tight_[side.index] = side;
    inverse_[side.index * columns + side.index] = side.sign;
    is_settled[side.index] = true;
  }
  for (const Side& side : wanted) {
    if (!side.is_row) continue;
    express(program, side);
    const auto size = [&](std::size_t place) { return is_settled[place] ? 0 : std::abs(shares_[place]); };
    const std::size_t leaving = std::ranges::max(std::views::iota(std::size_t{0}, columns), {}, size);
    if (size(leaving) < tolerance_of::simplex) continue;
    exchange(leaving, side, 0);
    is_settled[leaving] = true;
  }
}

void DenseSimplex::start(const milp::Program& program) {
  const std::size_t columns = program.columns();
  tight_.clear();
  row_weights_.clear();
  inverse_.assign(columns * columns, 0);
  for (std::size_t column = 0; column < columns; ++column) {
    tight_.push_back({column, program.cost[column] >= 0 ? 1.0 : -1.0});
    inverse_[column * columns + column] = tight_.back().sign;
  }
  cost_noise_ = tolerance_of::cancellation * typical_size(program.cost);
  exchanges_ = 0;
  is_stale_ = false;
}

bool DenseSimplex::find_point_and_multipliers(const milp::Program& program) {
  const std::size_t columns = program.columns();
  multipliers_.assign(columns, 0);
  for (std::size_t column = 0; column < columns; ++column) {
    const double* row = &inverse_[column * columns];
    for (std::size_t place = 0; place < columns; ++place) multipliers_[place] += program.cost[column] * row[place];
  }
  std::vector<double> ends;
  for (std::size_t place = 0; place < columns; ++place) {
    auto& [index, sign, is_row] = tight_[place];
    const double lower = is_row ? program.row_lower[index] : program.lower[index];
    const double upper = is_row ? program.row_upper[index] : program.upper[index];
    if (lower == upper && multipliers_[place] < 0) {
      sign = -sign;
      multipliers_[place] = -multipliers_[place];
      for (std::size_t column = 0; column < columns; ++column) inverse_[column * columns + place] *= -1;
    }
    ends.push_back(sign > 0 ? lower : -upper);
    if (std::isinf(ends.back())) return false;
  }
  values_.clear();
  for (std::size_t column = 0; column < columns; ++column)
    values_.push_back(std::transform_reduce(ends.begin(), ends.end(), &inverse_[column * columns], 0.0));
  suspects_.clear();
  for (std::size_t row = row_weights_.size(); row < program.rows(); ++row) {
    double squares = tolerance_of::cancellation;
    for (std::int32_t entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry)
      squares += program.entry_value[entry] * program.entry_value[entry];
    row_weights_.push_back(1 / std::sqrt(squares));
  }
  return true;
}

std::optional<std::pair<DenseSimplex::Side, double>> DenseSimplex::most_violated(const milp::Program& program) {
  std::optional<std::pair<Side, double>> worst;
  double furthest = 0;
  const auto consider = [&](std::size_t index, bool is_row, double value, double lower, double upper, double weight) {
    const double violation = std::max(lower - value, value - upper);
    if (violation <= tolerance_of::simplex / 4 || violation * weight <= furthest) return;
    furthest = violation * weight;
    worst = {{index, value < lower ? 1.0 : -1.0, is_row}, violation};
  };
  for (std::size_t column = 0; column < values_.size(); ++column)
    consider(column, false, values_[column], program.lower[column], program.upper[column], 1);
  const auto is_met = [&](std::size_t row) {
    const double value = milp::activity(program, row, values_);
    consider(row, true, value, program.row_lower[row], program.row_upper[row], row_weights_[row]);
    return value >= program.row_lower[row] && value <= program.row_upper[row];
  };
  std::erase_if(suspects_, is_met);
  constexpr std::size_t exchanges_between_looks = 8;
  if (worst && exchanges_ % exchanges_between_looks != 0) return worst;
  suspects_.resize(program.rows());
  std::iota(suspects_.begin(), suspects_.end(), 0);
  std::erase_if(suspects_, is_met);
  return worst;
}

void DenseSimplex::express(const milp::Program& program, const Side& side) {
  const std::size_t columns = values_.size();
  shares_.assign(columns, 0);
  const auto add = [&](std::size_t column, double factor) {
    const double* row = &inverse_[column * columns];
    for (std::size_t place = 0; place < columns; ++place) shares_[place] += factor * row[place];
  };
  if (!side.is_row) return add(side.index, side.sign);
  for (std::int32_t entry = program.row_start[side.index]; entry < program.row_start[side.index + 1]; ++entry)
    add(program.entry_column[entry], side.sign * program.entry_value[entry]);
}

/// Of the sides whose multipliers reach 0 first, within noise, the one with the largest share.
std::optional<std::size_t> DenseSimplex::choose_leaving() const {
  double step = infinity;
  for (std::size_t place = 0; place < shares_.size(); ++place) {
    if (shares_[place] > tolerance_of::simplex / 10)
      step = std::min(step, (std::max(multipliers_[place], 0.0) + cost_noise_) / shares_[place]);
  }
  std::optional<std::size_t> leaving;
  double largest = tolerance_of::simplex / 10;
  for (std::size_t place = 0; place < shares_.size(); ++place) {
    if (shares_[place] <= largest || multipliers_[place] > step * shares_[place]) continue;
    largest = shares_[place];
    leaving = place;
  }
  return leaving;
}

void DenseSimplex::exchange(std::size_t leaving, const Side& entering, double violation) {
  const std::size_t columns = values_.size();
  const auto eliminate = [&](double* row) {
    const double factor = row[leaving] / shares_[leaving];
    for (std::size_t place = 0; place < columns; ++place) row[place] -= factor * shares_[place];
    return row[leaving] = factor;
  };
  for (std::size_t column = 0; column < columns; ++column) {
    double* row = &inverse_[column * columns];
    if (row[leaving] != 0) values_[column] += violation * eliminate(row);
  }
  multipliers_[leaving] = std::max(multipliers_[leaving], 0.0);
  eliminate(multipliers_.data());
  if (!entering.is_row) {
    // Exact zeros let later exchanges skip this column.
    std::fill_n(&inverse_[entering.index * columns], columns, 0);
    inverse_[entering.index * columns + leaving] = entering.sign;
  }
  tight_[leaving] = entering;
  ++exchanges_;
}

std::optional<Outcome> DenseSimplex::run(const milp::Program& program) {
  if (!find_point_and_multipliers(program)) return std::nullopt;
  for (std::size_t step = 0; step < 100 + 20 * program.columns(); ++step) {
    const auto violated = most_violated(program);
    if (!violated) return optimum(program);
    express(program, violated->first);
    const std::optional<std::size_t> leaving = choose_leaving();
    if (!leaving) return refutation(program, violated->first);
    exchange(*leaving, violated->first, violated->second);
  }
  return std::nullopt;
}

std::optional<Outcome> DenseSimplex::optimum(const milp::Program& program) const {
  std::vector<double> duals(program.rows());
  for (std::size_t place = 0; place < tight_.size(); ++place) {
    if (tight_[place].is_row) duals[tight_[place].index] += tight_[place].sign * std::max(multipliers_[place], 0.0);
  }
  std::vector<double> values = values_;
  for (std::size_t column = 0; column < values.size(); ++column)
    values[column] = std::min(std::max(values[column], program.lower[column]), program.upper[column]);
  const double objective = program.objective(values);
  const double bound = program.offset + bound_of_duals(program, program.cost, duals, values);
  if (!(std::abs(objective - bound) <= tolerance_of::bound * std::abs(objective))) return std::nullopt;
  return Outcome{.termination = Termination::optimal,
                 .point = milp::Point(std::move(values), program.model),
                 .objective = objective,
                 .bound = bound,
                 .lp_bound = bound,
                 .duals = std::move(duals)};
}

/// No tight side can make way for this one, so their sum is a row that no point meets.
std::optional<Outcome> DenseSimplex::refutation(const milp::Program& program, const Side& side) const {
  std::vector<double> duals(program.rows());
  if (side.is_row) duals[side.index] = side.sign;
  for (std::size_t place = 0; place < tight_.size(); ++place) {
    if (tight_[place].is_row) duals[tight_[place].index] += tight_[place].sign * std::max(-shares_[place], 0.0);
  }
  if (!(bound_of_duals(program, std::vector<double>(values_.size()), duals, values_) > tolerance_of::feasibility))
    return std::nullopt;
  return Outcome{.termination = Termination::infeasible, .bound = infinity};
}

}  // namespace survopt::solvers
