#pragma once

/// The options, plan and replay of `capacity`. It chooses the routes and what to buy together, at the least sum of
/// capacity, set-up and routing costs.

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/network/failures.hpp"
#include "survopt/models/plans/verdict.hpp"

namespace survopt::capacity {

enum class Protection : std::uint8_t { none, dedicated, shared, reroute };

enum class Directions : std::uint8_t {
  /// The demands of a node pair become one.
  duplex,
  /// Each direction of a link has the link's capacity.
  each,
  /// Both directions share it.
  sum
};

struct Options {
  Protection protection = Protection::shared;
  /// Without protection: whether a demand may take several paths.
  bool split_routing = false;
  Directions directions = Directions::duplex;
  bool one_module = false;
  /// The module of links that list none; 0 for any amount.
  double module_size = 0;
  bool setup_costs = true;
  /// The fraction of a link's capacity that traffic may fill.
  double max_utilization = 1;
  FailureKinds failures;
  /// With `reroute`: any two links may fail together too.
  bool link_pairs = false;

  bool is_split() const { return protection == Protection::reroute || split_routing; }
  bool has_backups() const { return protection == Protection::dedicated || protection == Protection::shared; }
};

/// The demands that a plan has routes for, in order.
std::vector<Demand> demands_of(const Instance& instance, const Options& options);
/// What a plan must survive. Link failures come first, in the order of the links. Throws TooLarge for too many pairs.
std::vector<Failure> failures_of(const Instance& instance, const Options& options);
/// The modules on offer; nothing where any amount can be added.
std::optional<std::vector<Module>> menu_of(const Link& link, const Options& options);

/// What is bought for one link. `added` is the capacity that it adds to what is installed.
struct Purchase {
  /// A count for each module of the link's menu.
  std::vector<std::int64_t> modules;
  double added = 0;
};

struct Peak {
  double load = 0;
  /// The first failure that causes it; invalid if the load is no higher than while nothing fails.
  FailureId failure;
};

struct Route {
  NodeId from;
  NodeId to;
  double volume = 0;
  Status status = Status::unknown;
  /// Both are empty for split traffic, and the backup is where no failure would move the demand.
  Path working;
  Path backup;
  /// The failures that interrupt the demand, in order, less those of its own ends.
  std::vector<FailureId> exposed_to;
  /// Why the demand is blocked.
  std::string reason;
};

/// How split traffic flows.
struct Splitting {
  struct Share {
    std::uint32_t route = 0;
    std::uint32_t path = 0;
    double volume = 0;
  };
  std::vector<Path> paths;
  /// The shares while nothing fails, and then under each failure.
  std::vector<std::vector<Share>> states;
};

struct Plan {
  /// One of each for each link.
  std::vector<Purchase> purchases;
  std::vector<Peak> peaks;
  std::vector<Route> routes;
  Splitting splitting;
};

/// Prices the purchases, and plays every failure: the traffic must fit, and be interrupted only where the routes say so
/// and the network allows no better. Throws OutOfTime if the deadline comes before the answer.
Verdict replay(const Instance& instance, const Options& options, const Plan& plan,
               const Deadline& deadline = Deadline::never());

}  // namespace survopt::capacity
