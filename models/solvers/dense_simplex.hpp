#pragma once

#include "survopt/models/solvers/solve.hpp"

namespace survopt::solvers {

/// The dual simplex method for LPs of few columns and many dense rows, on which sparse solvers are slow. It keeps the
/// inverse of as many tight rows and bounds as there are columns. Each answer is checked against the program: the bound
/// is the one that its duals prove, whatever the arithmetic behind them.
class DenseSimplex {
 public:
  static constexpr std::size_t most_columns = 500;

  /// Between calls, rows may be appended and bounds changed. Nothing where it has no answer that passes the check.
  std::optional<Outcome> solve(const milp::Program& program);
  /// Follows a program from which rows were dropped, and columns that are fixed at 0 taken out of the rows.
  void keep_rows(const std::vector<bool>& is_kept);

 private:
  /// The lower side of a row or column has the sign 1, and the upper side -1.
  struct Side {
    std::size_t index = 0;
    double sign = 1;
    bool is_row = false;
  };

  void start(const milp::Program& program);
  /// Makes the inverse anew, for as many of the tight sides as it can take.
  void refresh(const milp::Program& program);
  bool find_point_and_multipliers(const milp::Program& program);
  /// The side that the point is furthest beyond, and by how much.
  std::optional<std::pair<Side, double>> most_violated(const milp::Program& program);
  void express(const milp::Program& program, const Side& side);
  std::optional<std::size_t> choose_leaving() const;
  void exchange(std::size_t leaving, const Side& entering, double violation);
  std::optional<Outcome> run(const milp::Program& program);
  std::optional<Outcome> optimum(const milp::Program& program) const;
  std::optional<Outcome> refutation(const milp::Program& program, const Side& side) const;

  std::vector<Side> tight_;
  /// A row for each column of the program, and in it an entry for each tight side.
  std::vector<double> inverse_;
  std::vector<double> values_;
  std::vector<double> multipliers_;
  /// The entering side as a sum of the tight ones.
  std::vector<double> shares_;
  /// One over the length of each row.
  std::vector<double> row_weights_;
  /// The rows that were violated when all were last looked at.
  std::vector<std::size_t> suspects_;
  bool is_stale_ = false;
  double cost_noise_ = 0;
  std::size_t exchanges_ = 0;
};

}  // namespace survopt::solvers
