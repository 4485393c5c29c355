#pragma once

#include "survopt/drivers/pipeline/branch_and_cut.hpp"
#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/formulations/design/route_model.hpp"

namespace survopt::design {

/// The exact half of `auto`: a sequence of route models, each a relaxation that is tighter than the one before.
///
/// The first may be the fibre model, in which every node is a router and every lightpath is one link, without a limit
/// on parallel ones. Cutting a plan's lightpaths at every node gives such a plan at the same cost, so it bounds the
/// problem with one variable a link. Then come the route menus, widened whenever an unlisted route is in the way.
class Proof {
 public:
  Proof(const Task& task, Search<Plan>& search) : task_(task), search_(search) {}

  /// Works until about the pause. Returns false if it has nothing left to try.
  bool advance(const Deadline& pause);

 private:
  bool wants_fibre_model() const;
  void open_model(const Task& task, std::vector<RouteMenu> menus);
  void open_fibre_model();
  bool open_next_model();
  /// Returns whether the model has no more to give.
  bool work_on_model(const Deadline& pause);

  const Task& task_;
  Search<Plan>& search_;
  std::optional<Instance> fibre_instance_;
  std::optional<Task> fibre_task_;
  /// Of the present menus; 0 before the first.
  std::size_t breadth_ = 0;
  std::optional<RouteModel> model_;
  std::optional<BranchAndCut> tree_;
  /// When the present model must make way for the next.
  Deadline handover_;
  bool needs_model_ = true;
};

}  // namespace survopt::design
