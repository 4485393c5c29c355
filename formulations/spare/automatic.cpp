#include "survopt/formulations/spare/automatic.hpp"

#include "survopt/formulations/spare/ilp.hpp"
#include "survopt/heuristics/spare/successive.hpp"

namespace survopt::spare {

void find_start(const Task& task, Search<Plan>& search) {
  const Findings::Phase phase(search, "heuristic");
  const SuccessiveOptions options{.seed = search.context().seed, .threads = search.context().threads};
  search.offer(task.make_plan(route_successively(task, options, search.deadline().share(0.3)).backups));
}

void solve_heuristically(const Task& task, Search<Plan>& search) {
  search.raise_bound(0);
  find_start(task, search);
}

void solve_exactly(const Task& task, Search<Plan>& search) {
  solve_heuristically(task, search);
  search.record_heuristic();
  Ilp ilp(task);
  if (!search.done()) search.solve(ilp);
}

}  // namespace survopt::spare
