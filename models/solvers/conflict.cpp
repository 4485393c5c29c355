#include "survopt/models/solvers/conflict.hpp"

#include <numeric>

#include "survopt/models/solvers/lp_session.hpp"

namespace survopt::solvers {

// A deletion filter on blocks of rows that halve: a conflict of k rows among n takes about 2 k log(n / k) solves.
std::optional<Conflict> find_conflict(const Adapter& solver, const milp::Model& model, const Deadline& deadline) {
  const milp::Program& whole = model.program();
  milp::Program part = whole;
  part.cost.assign(part.columns(), 0);
  LpSession session(solver);
  const bool lp_conflict = session.solve(part, deadline).termination == Termination::infeasible;
  if (!lp_conflict && solve(solver, part, {.deadline = deadline}).termination != Termination::infeasible)
    return std::nullopt;

  Conflict conflict{.rows = std::vector<std::size_t>(whole.rows()), .irreducible = true};
  std::iota(conflict.rows.begin(), conflict.rows.end(), 0);
  const auto still_conflicts = [&](const std::vector<std::size_t>& rows) {
    part.row_lower.assign(whole.rows(), -infinity);
    part.row_upper.assign(whole.rows(), infinity);
    for (const std::size_t row : rows) {
      part.row_lower[row] = whole.row_lower[row];
      part.row_upper[row] = whole.row_upper[row];
    }
    const Outcome outcome =
        lp_conflict ? session.solve(part, deadline) : solve(solver, part, {.deadline = deadline.share(0.25)});
    if (outcome.termination != Termination::infeasible && !outcome.point) conflict.irreducible = false;
    return outcome.termination == Termination::infeasible;
  };
  for (std::size_t block = whole.rows(); block > 0; block /= 2) {
    conflict.irreducible = true;  // only the last round, of single rows, decides it
    for (std::size_t first = 0; first < conflict.rows.size() && !deadline.passed();) {
      std::vector<std::size_t> fewer = conflict.rows;
      const auto begin = fewer.begin() + static_cast<std::ptrdiff_t>(first);
      fewer.erase(begin, begin + static_cast<std::ptrdiff_t>(std::min(block, fewer.size() - first)));
      if (still_conflicts(fewer)) {
        conflict.rows = std::move(fewer);
      } else {
        first += block;
      }
    }
  }
  if (deadline.passed()) conflict.irreducible = false;
  for (const std::size_t row : conflict.rows) conflict.names.push_back(model.row_name(row));
  return conflict;
}

}  // namespace survopt::solvers
