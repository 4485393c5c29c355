#include "survopt/models/solvers/conditioning.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace survopt::solvers {
namespace {

/// The range of costs that solvers handle well.
constexpr double least_seen_cost = 0x1p-7;
constexpr double largest_plain_cost = 1e7;
constexpr double widest_plain_range = 0x1p20;
/// Where costs range further, a good point is scaled to about 2^17, and no cost is left above 2^26.
constexpr int fitted_size_exponent = 17;
constexpr int ceiling_exponent = 26;
/// Until a point is known, one is taken to cost this many median columns.
constexpr double guessed_columns = 64;

/// The range of a row's largest coefficient that needs no scaling.
constexpr double least_plain_coefficient = 0x1p-10;
constexpr double largest_plain_coefficient = 0x1p20;
constexpr double solver_infinity = 1e20;

bool may_be_lowered(const milp::Program& program, std::size_t column) {
  return program.cost[column] > 0 && program.lower[column] == 0;
}

/// Whether no two points differ in cost by so little that a solver would take them for equal.
bool has_coarse_objective(const milp::Program& program, double factor) {
  for (std::size_t column = 0; column < program.columns(); ++column) {
    if (program.cost[column] != 0 && program.integer[column] == 0) return false;
  }
  return common_step(program.cost) * factor >= least_seen_cost;
}

/// What a solver may miss on columns whose cost it barely sees, but which can take very many units.
double unseen_on_long_columns(const milp::Program& program, double factor) {
  constexpr double long_range = 1000;
  double total = 0;
  for (std::size_t column = 0; column < program.columns(); ++column) {
    const double cost = std::abs(program.cost[column]) * factor;
    const double range = program.upper[column] - program.lower[column];
    if (cost < least_seen_cost && range > long_range && range < solver_infinity)
      total += std::min(cost, tolerance_of::simplex) * range;
  }
  return total;
}

bool is_plain_bound(double bound) { return std::abs(bound) < solver_infinity || std::isinf(bound); }

bool is_plain_size(double largest) {
  return largest == 0 || (largest >= least_plain_coefficient && largest <= largest_plain_coefficient);
}

/// Whether a row that asks for this much would be met by a whole variable that a solver takes for 0.
bool asks_a_sliver(const milp::Program& program, std::size_t row, double amount) {
  for (std::int32_t entry = program.row_start[row]; amount > 0 && entry < program.row_start[row + 1]; ++entry) {
    const bool is_whole = program.integer[program.entry_column[entry]] != 0;
    if (is_whole && amount < tolerance_of::coefficient * std::abs(program.entry_value[entry])) return true;
  }
  return false;
}

bool is_plain_row(const milp::Program& program, std::size_t row) {
  if (asks_a_sliver(program, row, std::max(program.row_lower[row], -program.row_upper[row]))) return false;
  double least = infinity;
  double largest = 0;
  for (std::int32_t entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
    least = std::min(least, std::abs(program.entry_value[entry]));
    largest = std::max(largest, std::abs(program.entry_value[entry]));
  }
  return is_plain_size(largest) && least >= tolerance_of::coefficient * largest;
}

}  // namespace

double cost_size(const milp::Program& program, std::span<const double> values) {
  double size = 0;
  for (std::size_t column = 0; column < values.size(); ++column)
    size += std::abs(program.cost[column] * values[column]);
  return size;
}

double cost_floor(const milp::Program& program) {
  double floor = program.offset;
  for (std::size_t column = 0; column < program.columns(); ++column) {
    const double cost = program.cost[column];
    if (cost != 0) floor += cost * (cost > 0 ? program.lower[column] : program.upper[column]);
  }
  return floor;
}

CostScale::CostScale(const milp::Program& program, bool is_lp, double size, double harmless) : harmless_(harmless) {
  double least = infinity;
  double largest = 0;
  for (const double cost : program.cost) {
    if (cost != 0) least = std::min(least, std::abs(cost));
    largest = std::max(largest, std::abs(cost));
  }
  if (largest == 0) return;
  const auto find_noise = [&] {
    const double pruning = is_lp || has_coarse_objective(program, factor_) ? 0 : tolerance_of::feasibility;
    const bool sees_all = least * factor_ >= least_seen_cost;
    noise_ = (sees_all ? pruning : tolerance_of::unseen_costs + unseen_on_long_columns(program, factor_)) / factor_;
  };

  if (largest <= widest_plain_range * least) {
    if (largest > largest_plain_cost) {
      factor_ = std::ldexp(1.0, 22 - std::ilogb(largest));
    } else if (largest < 0.5 || least < least_seen_cost) {
      factor_ = std::ldexp(1.0, std::max(4 - std::ilogb(largest), std::ilogb(least_seen_cost) - std::ilogb(least)));
    }
    find_noise();
    if (tolerates(noise_, size)) return;
  }
  fit_to(program, size > 0 ? size : least);
  find_noise();
}

void CostScale::fit_to(const milp::Program& program, double size) {
  std::vector<double> sizes;
  double largest_kept = 0;
  for (std::size_t column = 0; column < program.columns(); ++column) {
    if (program.cost[column] != 0) sizes.push_back(std::abs(program.cost[column]));
    if (!may_be_lowered(program, column)) largest_kept = std::max(largest_kept, std::abs(program.cost[column]));
  }
  if (size == infinity) {
    const auto median = sizes.begin() + (std::ssize(sizes) - 1) / 2;
    std::ranges::nth_element(sizes, median);
    size = guessed_columns * *median;
  }
  int exponent = fitted_size_exponent - std::ilogb(size);
  if (largest_kept > 0) exponent = std::min(exponent, ceiling_exponent - 1 - std::ilogb(largest_kept));
  factor_ = std::ldexp(1.0, exponent);
  if (const double ceiling = std::ldexp(1.0, ceiling_exponent - exponent); std::ranges::max(sizes) > ceiling)
    ceiling_ = ceiling;
}

double CostScale::lowered(const milp::Program& program, std::size_t column) const {
  return may_be_lowered(program, column) ? std::min(program.cost[column], ceiling_) : program.cost[column];
}

std::vector<double> CostScale::costs(const milp::Program& program) const {
  std::vector<double> scaled(program.columns());
  for (std::size_t column = 0; column < scaled.size(); ++column) scaled[column] = factor_ * lowered(program, column);
  return scaled;
}

double CostScale::understatement(const milp::Program& program, std::span<const double> values) const {
  double total = 0;
  for (std::size_t column = 0; lowers_costs() && column < values.size(); ++column)
    total += (program.cost[column] - lowered(program, column)) * values[column];
  return total;
}

bool CostScale::tolerates(double error, double size) const {
  return error <= std::max(tolerance_of::optimality / 4 * std::abs(size), harmless_);
}

void drop_dear_columns(milp::Program& program, double known) {
  const double room = known - cost_floor(program) + tolerance_of::contradiction * std::abs(known);
  for (std::size_t column = 0; column < program.columns(); ++column) {
    if (program.integer[column] != 0 && program.cost[column] > std::max(room, 0.0))
      program.upper[column] = program.lower[column];
  }
}

bool has_plain_rows(const milp::Program& program, std::size_t first_row) {
  for (const auto* bounds : {&program.lower, &program.upper, &program.row_lower, &program.row_upper}) {
    if (!std::ranges::all_of(*bounds, is_plain_bound)) return false;
  }
  for (std::size_t row = first_row; row < program.rows(); ++row) {
    if (!is_plain_row(program, row)) return false;
  }
  return true;
}

std::vector<double> condition_rows(milp::Program& program) {
  std::vector<double> factors(program.rows(), 1);
  const milp::Program given = program;
  std::int32_t kept = 0;
  for (std::size_t row = 0; row < given.rows(); ++row) {
    const bool is_plain = is_plain_row(given, row);
    const auto is_fixed = [&](std::int32_t entry) {
      return !is_plain && given.lower[given.entry_column[entry]] == given.upper[given.entry_column[entry]];
    };
    double largest = 0;
    for (std::int32_t entry = given.row_start[row]; entry < given.row_start[row + 1]; ++entry) {
      if (!is_fixed(entry)) largest = std::max(largest, std::abs(given.entry_value[entry]));
    }
    if (!is_plain_size(largest)) factors[row] = std::ldexp(1.0, -std::ilogb(largest));
    for (std::int32_t entry = given.row_start[row]; entry < given.row_start[row + 1]; ++entry) {
      const std::int32_t column = given.entry_column[entry];
      const double value = given.entry_value[entry];
      if (!is_fixed(entry) && std::abs(value) >= tolerance_of::coefficient * largest) {
        program.entry_column[kept] = column;
        program.entry_value[kept++] = value * factors[row];
        continue;
      }
      const auto [least, most] = std::minmax({value * given.lower[column], value * given.upper[column]});
      program.row_lower[row] -= most;
      program.row_upper[row] -= least;
    }
    if (asks_a_sliver(given, row, program.row_lower[row])) program.row_lower[row] = 0;
    if (asks_a_sliver(given, row, -program.row_upper[row])) program.row_upper[row] = 0;
    program.row_start[row + 1] = kept;
    program.row_lower[row] *= factors[row];
    program.row_upper[row] *= factors[row];
  }
  program.entry_column.resize(kept);
  program.entry_value.resize(kept);
  for (auto* lowers : {&program.lower, &program.row_lower})
    std::ranges::replace_if(*lowers, std::not_fn(is_plain_bound), -infinity);
  for (auto* uppers : {&program.upper, &program.row_upper})
    std::ranges::replace_if(*uppers, std::not_fn(is_plain_bound), infinity);
  return factors;
}

}  // namespace survopt::solvers
