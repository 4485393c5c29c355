#pragma once

#include "survopt/formulations/formulation.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt {

/// The LP of a branch-and-cut: a model's own rows, and those of its cuts that have been of use lately.
class NodeLp {
 public:
  /// Builds the model.
  NodeLp(ModelBuilder& builder, const solvers::Adapter& solver, const Deadline& deadline);

  const milp::Program& program() const { return program_; }
  milp::ModelSize size() const;
  /// Goes back to the model's bounds.
  void reset_bounds();
  void set_bounds(std::size_t column, double lower, double upper);
  /// Narrows the model's bounds for good.
  void narrow(std::size_t column, double lower, double upper);

  /// Throws OutOfTime.
  solvers::Outcome solve();
  /// Adds the builder's cuts; returns whether there were any.
  bool separate(const milp::Point& point);
  /// For the last solve, which was optimal; empty if the solver gives no duals.
  std::vector<double> reduced_costs(const solvers::Outcome& outcome) const;
  /// Drops the idle cuts if they have become many. The next solve then starts afresh.
  void tidy();

 private:
  void append_row(const milp::Program& from, std::size_t row);

  ModelBuilder& builder_;
  const solvers::Adapter& solver_;
  Deadline deadline_;
  milp::Model model_;
  /// A copy of the model, for the builder to add its cuts to.
  milp::Model inbox_;
  milp::Program program_;
  /// For each row, the last solve in which it was tight.
  std::vector<std::size_t> last_tight_;
  std::size_t solves_ = 0;
  std::size_t rows_after_tidying_ = 0;
  std::unique_ptr<solvers::LpSession> session_;
};

}  // namespace survopt
