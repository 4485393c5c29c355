#include "survopt/drivers/problems/coding/group_solver.hpp"

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/heuristics/coding/toll_sieve.hpp"

namespace survopt::coding {

bool GroupSolver::settle(Inquiry& inquiry, const Deadline& deadline) {
  if (method_ == Method::heuristic || deadline.passed()) return false;
  if (method_ == Method::automatic) pool_.keep_shape_bounds(deadline);
  if (pool_.shape_bounds() != nullptr) {
    for (const Members& hard : sift(pool_, inquiry, deadline)) {
      if (inquiry.wants(pool_, hard)) solve_by_models(hard, deadline);
    }
    return !deadline.passed();
  }
  return pool_.for_each_group(deadline, [&](const Members& members) {
    if (!inquiry.wants(pool_, members)) return true;
    settle_one(members, inquiry.cutoff(members), deadline);
    return !deadline.passed();
  });
}

void GroupSolver::settle_one(const Members& members, double cutoff, const Deadline& deadline) {
  using Depth = GroupSearch::Depth;
  if (method_ == Method::heuristic || deadline.passed()) return;
  if (method_ == Method::automatic) {
    pool_.raise(members, search(members, cutoff, Depth::branching, deadline));
    if (!pool_.is_open(members, cutoff)) return;
  } else if (findings_.context().warm_start) {
    const double lower = search(members, cutoff, Depth::quick, deadline);
    // `ilp` needs no model for a group that is shown to be of no use, but proves every routing that it keeps.
    const bool useless = !pool_.is_routed(members) && !exceeds(std::min(cutoff, pool_.best_cost(members)), lower);
    if (method_ == Method::ilp && useless) return pool_.raise(members, lower);
  }
  solve_by_models(members, deadline);
}

void GroupSolver::solve_by_models(const Members& members, const Deadline& deadline) {
  if (solver_failed_ || deadline.passed()) return;
  std::vector<std::vector<Arrangement>> models;
  if (method_ == Method::scenarios) {
    for (const Shape& shape : scenarios(members.size())) models.push_back({{pool_.demands(members), &shape}});
  } else {
    models.emplace_back();
    for (const Shape& shape : joint_shapes(members.size())) models.back().push_back({pool_.demands(members), &shape});
  }
  solve_models(members, models, deadline);
}

void GroupSolver::settle_all(const Deadline& deadline) {
  pool_.for_each_group(deadline, [&](const Members& members) {
    // The paper's method solves every model, whatever bounds may say.
    const bool wanted = method_ == Method::scenarios ? pool_.proven(members) == 0 : pool_.is_open(members, infinity);
    if (wanted) settle_one(members, infinity, deadline);
    return !deadline.passed();
  });
}

/// Returns a lower bound on the group's joint shapes.
double GroupSolver::search(const Members& members, double cutoff, GroupSearch::Depth depth, const Deadline& deadline) {
  const Routing routing =
      search_.route(pool_.demands(members), std::min(cutoff, pool_.best_cost(members)), depth, deadline);
  if (routing.group) pool_.add(*routing.group);
  return routing.lower;
}

/// Each model holds only some of the ways to serve the group, so only all of them together prove anything.
void GroupSolver::solve_models(const Members& members, const std::vector<std::vector<Arrangement>>& models,
                               const Deadline& deadline) {
  const Task& task = pool_.task();
  Context context = findings_.context().for_part(deadline);
  context.gap = 0;
  const auto replay_part = [&](const Plan& plan) {
    return replay_groups(task.instance(), task.options(), plan.groups);
  };
  Search<Plan> part(context, replay_part, task.link_step());
  part.offer({pool_.best_groups(members)});
  const bool solved = std::ranges::all_of(models, [&](const std::vector<Arrangement>& arrangements) {
    GroupModel model(task, arrangements, 1, Coverage::restriction);
    return !deadline.passed() && part.solve(model);
  });
  if (const std::shared_ptr<const Plan> best = part.best()) {
    for (const Group& group : best->groups) pool_.add(group);
    if (solved) pool_.raise(members, part.objective());
  }
  const Record record = part.record();
  solver_failed_ = !record.failure.empty();
  findings_.update_record([&](Record& whole) { whole.add_part(record); });
}

}  // namespace survopt::coding
