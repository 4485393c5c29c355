#pragma once

#include "survopt/formulations/blocks/lightpath_routes.hpp"
#include "survopt/formulations/formulation.hpp"
#include "survopt/models/tasks/layout/task.hpp"

namespace survopt::layout {

/// What the thesis's models share: every lightpath is routed over every fibre. They differ in how they say that the
/// routers stay connected.
class RoutedModel : public Formulation<Plan> {
 public:
  static constexpr std::size_t max_columns = 5'000'000;

  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 protected:
  /// Throws TooLarge if the routes and the builder's `own_columns` for each lightpath are too many.
  explicit RoutedModel(const Task& task, std::size_t own_columns = 0);

  void add_routes(milp::Model& model);
  /// That one of the lightpaths outlives the failure.
  milp::Constraint one_survives(const std::vector<LightpathId>& lightpaths, FailureId failure) const;
  /// Positions in the task's list of routers, labelled by name.
  Axis<> router_axis() const;

  const Task& task_;
  LightpathRoutes routes_;
};

}  // namespace survopt::layout
