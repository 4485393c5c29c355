#pragma once

#include "survopt/models/graph/disjoint_paths.hpp"
#include "survopt/models/graph/two_way_search.hpp"
#include "survopt/models/tasks/layout/task.hpp"

namespace survopt::layout {

/// What one lightpath pays beside the cost of its links. An infinite amount forbids.
struct Prices {
  /// For being lost in a failure. None is listed twice, and none is that of the lightpath's own routers.
  std::vector<std::pair<FailureId, double>> penalties;
  /// For a wavelength on a link.
  std::vector<std::pair<LinkId, double>> tolls;
};

struct Quote {
  /// Empty if there is none at a finite price.
  Route route;
  double price = infinity;
};

/// What a route may be made of if it is to stay within a price.
struct Leeway {
  std::vector<bool> arcs;
  bool protection = false;
};

/// Finds the route that is cheapest for one lightpath under given prices.
class Pricing {
 public:
  explicit Pricing(const Task& task);

  double price(const Route& route, const Prices& prices) const;
  /// A route and its true price. It is the cheapest, but for some cases of failures that take several links.
  Quote cheapest(LightpathId lightpath, const Prices& prices);
  /// A price that no route undercuts. A protected route is taken to survive every failure.
  Quote lower_bound(LightpathId lightpath, const Prices& prices);
  /// Some cheapest layout stays within this, among those in which the lightpath pays at most `limit`.
  Leeway leeway(LightpathId lightpath, const Prices& prices, double limit);

 private:
  class Surcharge;
  /// The search for one path. A group's penalty is paid once however many of its links are used, so it branches on
  /// each group that the path meets: avoid it, or pay for it.
  struct PathSearch {
    LogicalLink ends;
    std::vector<std::pair<FailureId, double>> open_groups;
    Quote best;
    /// The least that a branch left unexplored might cost.
    double unexplored = infinity;
    int branches_left = 32;
  };

  PathSearch search_path(LightpathId lightpath, const Prices& prices);
  void branch(PathSearch& search, double paid);
  /// The cheapest link-disjoint pair under the tolls alone, or nothing if it is plainly not below `limit`.
  Quote disjoint_pair(LightpathId lightpath, const Prices& prices, double limit);
  /// The route that adds the cheapest second path to the first.
  Quote protect(LightpathId lightpath, const Path& first, const Prices& prices);

  const Task* task_;
  std::vector<double> lengths_;
  TwoWaySearch paths_;
  DisjointPaths pairs_;
  /// For each lightpath, its cheapest pair without tolls, once that has been asked for.
  std::vector<std::optional<Route>> plain_pairs_;
};

}  // namespace survopt::layout
