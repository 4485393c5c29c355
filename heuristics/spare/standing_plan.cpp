#include "survopt/heuristics/spare/standing_plan.hpp"

#include "survopt/heuristics/spare/provision_matrix.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/graph/path_failures.hpp"
#include "survopt/models/tasks/spare/working_paths.hpp"

namespace survopt::spare {

struct StandingPlan::State {
  State(const Instance& source, const Options& chosen)
      : instance(source.with_demands({})),
        options(chosen),
        failures(instance, options.failures),
        matrix(network(), failures, options.module_size, std::vector<double>(network().links().size(), infinity)),
        router(network(), failures),
        paths(network()),
        working(network().links().size()) {}

  const Network& network() const { return instance.network(); }
  Flow flow_of(const Route& route) const {
    return {route.from, route.to, route.volume, failures_hitting(failures, route.from, route.to, route.working)};
  }
  void take(const Route& route) {
    for (const LinkId link : route.working) working[link] += route.volume;
    if (is_served(route.status)) matrix.add(flow_of(route), route.backup);
    routes.push_back(route);
  }

  Instance instance;
  Options options;
  Failures failures;
  ProvisionMatrix matrix;
  WorkingRouter router;
  ShortestPaths paths;
  std::vector<double> working;
  std::vector<Route> routes;
};

StandingPlan::StandingPlan(const Instance& instance, const Options& options, const Plan& plan)
    : state_(std::make_unique<State>(instance, options)) {
  const Verdict verdict = replay(instance, options, plan);
  if (!verdict.passed()) throw InputError("the standing plan fails the replay: " + verdict.fault);
  for (const Route& route : plan.routes) state_->take(route);
}

StandingPlan::~StandingPlan() = default;

Route StandingPlan::add(const Demand& demand) {
  State& state = *state_;
  const Network& network = state.network();
  check_demand(network, demand);
  std::vector<double> free;
  for (const LinkId link : network.links()) {
    free.push_back(network[link].capacity - state.working[link] - state.matrix.spare(link));
  }
  Route route = state.router.route(demand, free);
  if (!is_served(route.status)) return route;

  const Flow flow = state.flow_of(route);
  std::vector<double> working = state.working;
  for (const LinkId link : route.working) working[link] += route.volume;
  const std::vector<double> needed = state.matrix.spare_with(flow);
  std::vector<double> prices = state.matrix.prices(flow);
  bool working_fits = true;
  for (const LinkId link : network.links()) {
    const double reserved = state.matrix.spare(link);
    working_fits &= !exceeds(working[link] + reserved, network[link].capacity);
    if (exceeds(working[link] + needed[link], network[link].capacity)) prices[link] = infinity;
  }
  if (!working_fits || state.paths.between(route.from, route.to, by_link(prices)) == infinity) {
    route.status = Status::unknown;
    route.reason = "the links have too little capacity left for it";
    route.backup.clear();
    return route;
  }
  route.backup = state.paths.path(route.to);
  state.take(route);
  return route;
}

void StandingPlan::remove(std::size_t route) {
  State& state = *state_;
  if (route >= state.routes.size()) {
    throw InputError("there is no route " + std::to_string(route) + " in a plan of " +
                     count_of(state.routes.size(), "route"));
  }
  const Route& gone = state.routes[route];
  for (const LinkId link : gone.working) state.working[link] = without(state.working[link], gone.volume);
  if (is_served(gone.status)) state.matrix.remove(state.flow_of(gone), gone.backup);
  state.routes.erase(state.routes.begin() + static_cast<std::ptrdiff_t>(route));
}

Plan StandingPlan::plan() const {
  Plan plan{state_->routes, {}};
  for (const LinkId link : state_->network().links()) plan.spare.push_back(state_->matrix.spare(link));
  // Whatever was proven held for another set of demands.
  for (Route& route : plan.routes) {
    if (route.status == Status::optimal) route.status = Status::feasible;
  }
  const Verdict verdict = replay(instance(), state_->options, plan);
  if (!verdict.passed()) throw InternalError("the standing plan fails the replay: " + verdict.fault);
  return plan;
}

Instance StandingPlan::instance() const {
  std::vector<Demand> demands;
  demands.reserve(state_->routes.size());
  for (const Route& route : state_->routes) demands.push_back({route.from, route.to, route.volume, {}, route.working});
  return state_->instance.with_demands(std::move(demands));
}

double StandingPlan::cost() const { return state_->matrix.cost(); }

}  // namespace survopt::spare
