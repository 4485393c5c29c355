#pragma once

#include <memory>

#include "survopt/models/plans/spare.hpp"

namespace survopt::spare {

/// A plan in service, which takes and drops one demand at a time and leaves all other routes where they are.
class StandingPlan {
 public:
  /// Throws InputError if the plan fails the replay.
  StandingPlan(const Instance& instance, const Options& options, const Plan& plan);
  StandingPlan(const StandingPlan&) = delete;
  StandingPlan& operator=(const StandingPlan&) = delete;
  ~StandingPlan();

  /// Routes the demand on the backup that adds the least cost, and appends its route. A demand that cannot be
  /// protected, or for which there is no capacity, comes back blocked with the reason, and the plan stays as it was.
  Route add(const Demand& demand);
  /// Drops the route at this position, and the spare capacity that only it needed. Later routes move up by one.
  void remove(std::size_t route);

  /// The plan as it stands, replayed against `instance()`.
  Plan plan() const;
  /// The network with a demand for each route. They carry their working paths, so that none is merged with another.
  Instance instance() const;
  double cost() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace survopt::spare
