#pragma once

#include "survopt/drivers/pipeline/findings.hpp"
#include "survopt/formulations/coding/group_model.hpp"
#include "survopt/formulations/coding/partition.hpp"
#include "survopt/heuristics/coding/group_search.hpp"
#include "survopt/heuristics/coding/pool.hpp"

namespace survopt::coding {

/// How a group's cheapest routing is found.
enum class Method : std::uint8_t {
  /// The toll search with branching, and the model only where that gives up.
  automatic,
  /// Each of the paper's models.
  scenarios,
  /// One model of the joint shapes.
  ilp,
  /// Not at all: the pool stays as the heuristic left it.
  heuristic
};

/// Settles the groups of one destination by a method, and writes what it finds into the pool.
class GroupSolver : public GroupRouter {
 public:
  /// `findings` are those of the whole network. They give the context, and get the record of the models.
  GroupSolver(Pool& pool, Method method, Findings& findings)
      : pool_(pool), method_(method), findings_(findings), search_(pool.task()) {}

  bool settle(Inquiry& inquiry, const Deadline& deadline) override;
  /// Settles every group without a cutoff, as far as there is time.
  void settle_all(const Deadline& deadline);

 private:
  void settle_one(const Members& members, double cutoff, const Deadline& deadline);
  void solve_by_models(const Members& members, const Deadline& deadline);
  double search(const Members& members, double cutoff, GroupSearch::Depth depth, const Deadline& deadline);
  void solve_models(const Members& members, const std::vector<std::vector<Arrangement>>& models,
                    const Deadline& deadline);

  Pool& pool_;
  Method method_;
  Findings& findings_;
  GroupSearch search_;
  /// A solver that has failed is not asked again for each of thousands of groups.
  bool solver_failed_ = false;
};

}  // namespace survopt::coding
