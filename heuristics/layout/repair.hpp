#pragma once

#include <functional>
#include <map>

#include "survopt/heuristics/layout/pricing.hpp"
#include "survopt/heuristics/layout/routing.hpp"
#include "survopt/models/base/random.hpp"

namespace survopt::layout {

/// How long a repair goes on, and by what fraction a weight grows in a round. Slow growth finds cheaper layouts.
struct Pace {
  int rounds = 40;
  double growth = 0.25;
};

/// Each lightpath on its cheapest link-disjoint pair, or on its shortest path if it has none. May throw OutOfTime.
Routes protected_routes(const Task& task, const Deadline& deadline);

/// Makes routes survivable. Each failure that splits the routers and each overloaded link has a weight, which grows
/// for as long as the fault lasts, until it pays some lightpath to go round or to take protection.
class Repair {
 public:
  /// The task must be free of obstacles.
  Repair(const Task& task, std::uint64_t seed);

  /// Works on the start, and returns whether it became a layout. May throw OutOfTime.
  bool mend(const Routes& start, Pace pace, const Deadline& deadline);
  /// After a success, takes back each detour that the layout can do without. Stops quietly at the deadline.
  void shorten(const Deadline& deadline);

  const Routes& routes() const { return routing_.routes(); }
  /// The routes with the fewest faults that any attempt came by.
  const Routes& nearest() const { return nearest_; }

 private:
  /// Moves the lightpath if that lowers its cost plus the weights of the faults that it causes.
  bool reroute(LightpathId lightpath, const Deadline& deadline);
  bool learn_prices(LightpathId lightpath, const Route& route, Prices& prices);
  /// Offers a new route to each of the lightpaths that causes a fault; returns those that still do.
  std::vector<LightpathId> relieve(std::vector<LightpathId> lightpaths,
                                   const std::function<bool(LightpathId)>& is_culprit, const Deadline& deadline);
  void raise(double& weight, double growth);

  const Task* task_;
  Routing routing_;
  Pricing pricing_;
  Random random_;
  std::vector<double> failure_weights_;
  std::vector<double> link_weights_;
  /// What a lightpath pays for a failure in which it has been a culprit, critical or not. It keeps repairs from
  /// cycling.
  std::vector<std::map<FailureId, double>> history_;
  /// The number of the last `reroute` that looked at each failure.
  std::vector<std::size_t> examined_in_;
  std::size_t reroutes_ = 0;
  Routes nearest_;
  std::size_t fewest_faults_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace survopt::layout
