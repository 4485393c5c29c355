#pragma once

/// What the methods of `layout` start from: the routers, the failures, and a cheapest path for each logical link.

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/plans/layout.hpp"

namespace survopt::layout {

/// A lightpath's path, or its two paths.
using Route = std::vector<Path>;
/// A route for each logical link.
using Routes = std::vector<Route>;

/// A logical link as seen from one of its routers.
struct Neighbour {
  LightpathId lightpath;
  NodeId router;
};

/// An instance prepared for the layout methods.
class Task {
 public:
  /// Throws InputError for a directed network or one without logical links. The instance must outlive the task.
  Task(const Instance& instance, Options options, const Deadline& deadline = {});

  const Instance& instance() const { return *instance_; }
  const Network& network() const { return instance_->network(); }
  const Options& options() const { return options_; }
  const Failures& failures() const { return failures_; }

  Axis<LightpathId> lightpaths() const { return Axis<LightpathId>(shortest_.size()); }
  const LogicalLink& operator[](LightpathId lightpath) const { return instance_->logical_links()[lightpath]; }
  /// The ends of the logical links, in order.
  const std::vector<NodeId>& routers() const { return routers_; }
  /// None for a node that is no router.
  const std::vector<Neighbour>& neighbours(NodeId node) const { return neighbours_[node]; }
  /// The router that goes down in this failure; invalid if none does.
  NodeId failed_router(FailureId failure) const;

  double wavelengths(LinkId link) const { return std::floor(network()[link].capacity); }
  /// The links that have fewer wavelengths than there are lightpaths, in order.
  const std::vector<LinkId>& limited_links() const { return limited_links_; }
  /// Each link's cost; infinite for one without a wavelength.
  const std::vector<double>& lengths() const { return lengths_; }
  /// Whether every failure takes one link, so that a protected lightpath survives them all.
  bool single_links_fail() const { return single_links_fail_; }

  /// Each lightpath on a cheapest path. A route is empty if no path joins its ends.
  const Routes& shortest() const { return shortest_; }
  double cost(const Route& route) const;
  /// The `typical_size` of the link costs: the scale of penalties.
  double typical_cost() const { return typical_cost_; }
  /// No route costs more.
  double all_links_cost() const { return all_links_cost_; }
  /// The failures that cut every path of the route, in order, less those of the lightpath's own routers.
  std::vector<FailureId> losses(LightpathId lightpath, const Route& route) const;

  /// Takes a route for each logical link, in order. Whether the plan survives is for the replay to say.
  Plan make_plan(Routes routes) const;

 private:
  const Instance* instance_;
  Options options_;
  Failures failures_;
  std::vector<NodeId> routers_;
  std::vector<std::vector<Neighbour>> neighbours_;
  std::vector<LinkId> limited_links_;
  std::vector<double> lengths_;
  bool single_links_fail_ = true;
  double typical_cost_ = 1;
  double all_links_cost_ = 0;
  Routes shortest_;
};

}  // namespace survopt::layout
