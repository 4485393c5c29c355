#include "survopt/models/solvers/scip_lp.hpp"

#include <algorithm>
#include <utility>

#include "survopt/models/solvers/program_changes.hpp"
#include "survopt/models/solvers/scip_library.hpp"

namespace survopt::solvers {
namespace {

/// Those that cost something, and of which more breaks no row.
std::vector<std::size_t> capacity_columns(const milp::Program& program) {
  std::vector<bool> is_held_down(program.columns());
  for (std::size_t row = 0; row < program.rows(); ++row) {
    for (int entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
      const double limit = program.entry_value[entry] > 0 ? program.row_upper[row] : program.row_lower[row];
      if (std::isfinite(limit)) is_held_down[program.entry_column[entry]] = true;
    }
  }
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < program.columns(); ++column) {
    if (program.cost[column] > 0 && !is_held_down[column]) columns.push_back(column);
  }
  return columns;
}

class ScipLp : public LpEngine {
 public:
  ScipLp() {
    constexpr int minimise = 1;
    constexpr int wall_clock = 2;
    require_of_scip(api_.create(&lp_, nullptr, "", minimise), "a new LP");
    // Not every LP solver has these two settings.
    api_.set_int(lp_, clock_setting, wall_clock);
    api_.set_int(lp_, presolving_setting, 0);
    for (const int setting : {primal_tolerance_setting, dual_tolerance_setting})
      require_of_scip(api_.set_real(lp_, setting, tolerance_of::simplex), "a tolerance");
  }
  ScipLp(const ScipLp&) = delete;
  ScipLp& operator=(const ScipLp&) = delete;
  ~ScipLp() override { api_.destroy(&lp_); }

  bool extends_rows() const override { return true; }
  void speak() override { require_of_scip(api_.set_int(lp_, output_setting, 1), "the log"); }

  Answer solve(const milp::Program& program, const Deadline& deadline) override {
    if (std::exchange(is_new_, false)) start_from_ample_capacity(program, deadline);
    update(program);
    Termination termination = run(api_.solve_dual, deadline);
    if (termination == Termination::failed) {
      require_of_scip(api_.forget_basis(lp_), "a new basis");
      termination = run(api_.solve_primal, deadline);
    }
    Answer answer{.termination = termination, .message = "its LP solver gave no verdict"};
    if (termination != Termination::optimal) return answer;
    answer.values.resize(program.columns());
    answer.duals.resize(program.rows());
    require_of_scip(api_.get_solution(lp_, nullptr, answer.values.data(), answer.duals.data(), nullptr, nullptr),
                    "the LP's solution");
    return answer;
  }

 private:
  static constexpr int presolving_setting = 3;
  static constexpr int output_setting = 5;
  static constexpr int primal_tolerance_setting = 6;
  static constexpr int dual_tolerance_setting = 7;
  static constexpr int seconds_setting = 11;
  static constexpr int clock_setting = 16;

  Termination run(int (*method)(void*), const Deadline& deadline) const {
    const double seconds = std::min(deadline.remaining(), scip_infinity);
    if (seconds <= 0) return Termination::limit;
    require_of_scip(api_.set_real(lp_, seconds_setting, seconds), "the time limit");
    if (method(lp_) != ScipLibrary::okay) return Termination::failed;
    if (api_.is_optimal(lp_) != 0) return Termination::optimal;
    if (api_.is_infeasible(lp_) != 0) return Termination::infeasible;
    if (api_.is_unbounded(lp_) != 0 || api_.is_dual_infeasible(lp_) != 0) return Termination::unbounded;
    return api_.is_out_of_time(lp_) != 0 ? Termination::limit : Termination::failed;
  }

  /// The dual method stalls on many flows without costs, and SoPlex takes the primal one only from a feasible basis.
  /// Ample capacity gives one at once. This only leaves a basis; the verdict comes from the program as it is.
  void start_from_ample_capacity(const milp::Program& program, const Deadline& deadline) {
    constexpr std::size_t many_rows = 1000;
    constexpr double ample = 1e5;
    const auto costless = static_cast<std::size_t>(std::ranges::count(program.cost, 0.0));
    if (program.rows() < many_rows || 10 * costless < 9 * program.columns()) return;
    const std::vector<std::size_t> capacities = capacity_columns(program);
    if (capacities.empty()) return;
    milp::Program roomy = program;
    for (const std::size_t column : capacities) {
      roomy.upper[column] = std::min(program.upper[column], std::max(program.lower[column], 0.0) + ample);
      roomy.cost[column] = -program.cost[column];
    }
    update(roomy);
    if (run(api_.solve_dual, deadline) != Termination::optimal) return;
    roomy.cost = program.cost;
    update(roomy);
    run(api_.solve_primal, deadline);
  }

  void update(const milp::Program& program) {
    const auto [new_columns, new_rows, columns, rows] = tracker_.advance_to(program);
    const double huge = api_.infinity(lp_);
    const std::vector<double> cost = values_at(program.cost, columns, huge);
    const std::vector<double> lower = values_at(program.lower, columns, huge);
    const std::vector<double> upper = values_at(program.upper, columns, huge);
    // The new ones come last.
    const int old_columns = static_cast<int>(columns.size()) - new_columns.count();
    if (old_columns > 0) {
      require_of_scip(api_.change_costs(lp_, old_columns, columns.data(), cost.data()), "the costs");
      require_of_scip(api_.change_bounds(lp_, old_columns, columns.data(), lower.data(), upper.data()), "the bounds");
    }
    if (new_columns.count() > 0) {
      require_of_scip(api_.add_columns(lp_, new_columns.count(), &cost[old_columns], &lower[old_columns],
                                       &upper[old_columns], nullptr, new_columns.entries(), new_columns.start.data(),
                                       new_columns.index.data(), new_columns.value.data()),
                      "the columns");
    }
    const std::vector<double> row_lower = values_at(program.row_lower, rows, huge);
    const std::vector<double> row_upper = values_at(program.row_upper, rows, huge);
    const int old_rows = static_cast<int>(rows.size()) - new_rows.count();
    if (old_rows > 0) {
      require_of_scip(api_.change_row_bounds(lp_, old_rows, rows.data(), row_lower.data(), row_upper.data()),
                      "the rows' bounds");
    }
    if (new_rows.count() > 0) {
      require_of_scip(
          api_.add_rows(lp_, new_rows.count(), &row_lower[old_rows], &row_upper[old_rows], nullptr, new_rows.entries(),
                        new_rows.start.data(), new_rows.index.data(), new_rows.value.data()),
          "the rows");
    }
  }

  const ScipLibrary::Lp& api_ = scip_library().lp;
  void* lp_ = nullptr;
  ChangeTracker tracker_;
  bool is_new_ = true;
};

}  // namespace

std::unique_ptr<LpEngine> open_scip_lp() { return std::make_unique<ScipLp>(); }

}  // namespace survopt::solvers
