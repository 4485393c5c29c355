#pragma once

#include <memory>
#include <span>
#include <vector>

#include "survopt/drivers/pipeline/context.hpp"
#include "survopt/formulations/formulation.hpp"
#include "survopt/models/solvers/dense_simplex.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt {

/// What a branch leaves of a column's values.
struct ColumnRange {
  std::size_t column;
  double lower = -infinity;
  double upper = infinity;
};

/// The LP of a branch-and-cut: a model's own rows, and those of its cuts that have been of use lately. Between solves
/// the model has the bounds of the root, so what the builder adds to it holds for the whole tree.
class NodeLp {
 public:
  /// Builds the model.
  NodeLp(ModelBuilder& builder, const Context& context, const Deadline& deadline);

  const milp::Model& model() const { return model_; }

  /// Narrows the bounds of the root for good.
  void narrow(const ColumnRange& range);
  /// Solves the LP within these ranges. Throws OutOfTime.
  solvers::Outcome solve(std::span<const ColumnRange> ranges);
  /// The bounds of the last solve.
  double lower(std::size_t column) const { return lower_[column]; }
  double upper(std::size_t column) const { return upper_[column]; }

  /// Adds the builder's cuts; returns whether there were any.
  bool separate(const milp::Point& point);
  bool is_cheap() const { return dense_.has_value(); }
  void leave_root() { builder_.leave_root(); }
  /// Drops the idle cuts if they have become many and the builder allows it.
  void tidy();

 private:
  /// Fixing by reduced costs counts whole steps from a bound.
  void round_bounds();
  void mark_tight_cuts(const milp::Point& point);

  ModelBuilder& builder_;
  const Context& context_;
  Deadline deadline_;
  milp::Model model_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::size_t first_cut_ = 0;
  /// For each cut, the last solve in which it was tight.
  std::vector<std::size_t> last_tight_;
  std::size_t solves_ = 0;
  std::size_t cuts_after_tidying_ = 0;
  std::unique_ptr<solvers::LpSession> session_;
  std::optional<solvers::DenseSimplex> dense_;
};

}  // namespace survopt
