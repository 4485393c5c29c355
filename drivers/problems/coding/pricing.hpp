#pragma once

#include "survopt/drivers/problems/coding/group_solver.hpp"

namespace survopt::coding {

/// The best selection of a destination so far, and a bound on the cost of all.
struct Standing {
  Selection selection;
  double bound = 0;
};

/// Finds the best selection while settling few groups. An LP over the routed groups prices each demand, and a group
/// matters only if it might save more than its members' prices; a bound shows of most that they cannot.
/// `findings` are those of the whole network. They give the context, and get the record of the models.
void select_optimally(Pool& pool, GroupSolver& solver, Standing& standing, Findings& findings,
                      const Deadline& deadline);

}  // namespace survopt::coding
