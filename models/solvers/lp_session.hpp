#pragma once

#include <memory>

#include "survopt/models/solvers/solve.hpp"

namespace survopt::solvers {

class Worker;

/// Solves the LP relaxation of one growing program again and again, each time from the last basis. The solver stays
/// in one child process, so a small re-solve takes about 0.1 ms. Use a session on one thread only.
class LpSession {
 public:
  explicit LpSession(const Adapter& solver, OutputListener on_output = {});
  LpSession(const LpSession&) = delete;
  LpSession& operator=(const LpSession&) = delete;
  ~LpSession();

  /// Between calls, rows and columns may be appended, and any bound or cost changed. A new column may join old
  /// rows, but existing entries must stay.
  Outcome solve(const milp::Program& program, const Deadline& deadline);
  /// Lets the next program be any other, without the cost of a new process.
  void forget();

 private:
  void start(const milp::Program& program);
  /// The rows that the solver has as they are now.
  std::size_t unchanged_rows(const milp::Program& program) const;
  /// Nothing if the answer cannot be relied on.
  std::optional<Outcome> solve_from_basis(const milp::Program& program, const Deadline& deadline);

  const Adapter& solver_;
  OutputListener on_output_;
  std::unique_ptr<Worker> worker_;
  std::size_t rows_sent_ = 0;
  std::size_t entries_sent_ = 0;
  bool is_forgotten_ = false;
  bool has_plain_rows_ = true;
  /// What the last point cost, by which the next costs are scaled.
  double last_size_ = infinity;
};

}  // namespace survopt::solvers
