#pragma once

#include <array>

#include "survopt/drivers/pipeline/findings.hpp"
#include "survopt/drivers/pipeline/node_lp.hpp"

namespace survopt {

/// Whether the builder asks for it, and the solver keeps a basis, without which a node costs as much as a whole solve.
bool can_branch_and_cut(const ModelBuilder& builder, const Context& context);

/// Branch-and-cut over a solver's LPs, for a lazy model whose rows are too many for rounds of whole MILP solves. It
/// can pause between nodes, and prunes by the best plan of the findings, wherever that came from.
class BranchAndCut {
 public:
  /// Takes an integer point that violates no row, and says whether it was a plan.
  using Offer = std::function<Verdict(const milp::Point&)>;

  /// Builds the model. Past the deadline, this and `run` throw OutOfTime.
  BranchAndCut(ModelBuilder& builder, Findings& findings, Offer offer, const Deadline& deadline);

  /// Whether every node has ended in a plan or a proof.
  bool is_complete() const { return unresolved_ == infinity; }
  /// Works until the pause, and raises the bound as it goes. Returns whether the model has no more to give.
  bool run(const Deadline& pause);

 private:
  /// What one node added to the ranges of those above it.
  struct Decisions {
    std::shared_ptr<const Decisions> earlier;
    std::vector<ColumnRange> ranges;
  };
  struct Subproblem {
    std::shared_ptr<const Decisions> decisions;
    double bound = -infinity;
    std::size_t birth = 0;
    /// The branch that made it, and how far that moved the column.
    std::int32_t column = -1;
    double moved = 0;

    std::vector<ColumnRange> ranges() const;
  };
  /// The rise of the LP's value for each unit that a column was moved.
  struct Pseudocost {
    double total = 0;
    double count = 0;
  };

  double level(double bound) const;
  double lowest_bound() const;
  bool proves() const { return coverage_ != Coverage::restriction; }
  void prove(double bound);
  void close_at_point(const Subproblem& node, const solvers::Outcome& lp);
  void push(Subproblem node);
  Subproblem pop();

  /// Returns the node to go on with, if any: a child, or the root again if the pause cut its rounds short.
  std::optional<Subproblem> process(Subproblem node, const Deadline& pause);
  std::optional<solvers::Outcome> cut_loop(Subproblem& node, const Deadline& pause);
  std::vector<ColumnRange> fix_by_reduced_costs(const solvers::Outcome& lp) const;
  std::vector<std::size_t> fractional(const milp::Point& point) const;
  double promise(const milp::Point& point, std::size_t column) const;
  /// Where LPs are cheap: tries both branches of the most promising columns that little is known of.
  void try_branches(const Subproblem& node, const solvers::Outcome& lp);
  std::size_t choose_column(const solvers::Outcome& lp) const;
  void learn(std::size_t column, double moved, double rise);

  Findings& findings_;
  Offer offer_;
  Coverage coverage_;
  NodeLp lp_;
  /// The bound that was known before the search began.
  double known_bound_;
  /// A heap with the lowest bound on top, and of equal ones the youngest.
  std::vector<Subproblem> open_;
  /// The least bound of the nodes that ended without a plan or a proof.
  double unresolved_ = infinity;
  std::vector<std::array<Pseudocost, 2>> pseudocosts_;
  Pseudocost average_;
  std::size_t nodes_ = 0;
  std::size_t dived_ = 0;
  bool is_counted_ = false;
};

}  // namespace survopt
