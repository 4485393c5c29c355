#pragma once

/// Changing a plan of `spare` as demands come and go, without solving anew.
///
///     spare::StandingPlan standing(*result.instance, {}, *result.plan_as<spare::Plan>());
///     const spare::Route route = standing.add({.from = NodeId(0), .to = NodeId(3), .volume = 2});
///     if (!is_served(route.status)) std::cout << route.reason << '\n';

#include <memory>

#include "survopt/models/plans/spare.hpp"

namespace survopt::spare {

/// A plan in service, which takes and drops one demand at a time and leaves all other routes where they are. It copies
/// what it needs of its arguments. Use it on one thread at a time.
class StandingPlan {
 public:
  /// Pass the options that the plan was made under. Throws InputError if the plan fails the replay.
  StandingPlan(const Instance& instance, const Options& options, const Plan& plan);
  StandingPlan(const StandingPlan&) = delete;
  StandingPlan& operator=(const StandingPlan&) = delete;
  ~StandingPlan();

  /// Routes the demand on the backup that adds the least cost, and appends its route. A demand that cannot be
  /// protected, or for which there is no capacity, comes back blocked with the reason, and the plan stays as it was.
  /// Throws InputError for a demand that `check_demand` refuses.
  Route add(const Demand& demand);
  /// Drops the route at this position, and the spare capacity that only it needed. Later routes move up by one. Throws
  /// InputError if there is no such route.
  void remove(std::size_t route);

  /// The plan as it stands, replayed against `instance()`. No route in it is `optimal`, since any proof was for other
  /// demands.
  Plan plan() const;
  /// The network with a demand for each route. They carry their working paths, so that none is merged with another.
  Instance instance() const;
  /// The cost of the spare capacity.
  double cost() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace survopt::spare
