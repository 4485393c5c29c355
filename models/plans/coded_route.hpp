#pragma once

/// Diversity-coded routes, the plans of `diversity` and `delay`. A demand is sent as the parts A, B and A xor B, each
/// of half its volume, and any two of them restore it.

#include <functional>

#include "survopt/models/network/instance.hpp"
#include "survopt/models/plans/verdict.hpp"

namespace survopt::coded {

inline constexpr std::size_t part_count = 3;

/// One path, or the two link-disjoint paths of an island: a splitter copies the part onto both, and a merger forwards
/// whichever copy comes first.
using Segment = std::vector<Path>;
/// Segments from the source to the target.
using Part = std::vector<Segment>;
/// A, B and A xor B.
using Parts = std::vector<Part>;

inline bool is_island(const Segment& segment) { return segment.size() == 2; }

struct Route {
  NodeId from;
  NodeId to;
  Status status = Status::unknown;
  /// Empty for a blocked demand.
  Parts parts;
  /// No route for this demand costs less.
  double bound = 0;
  /// Why the demand is blocked.
  std::string reason;
  /// What a saved plan says of the route, for the replay to check.
  std::optional<double> stated_volume;
  std::optional<double> stated_cost;
};

struct Plan {
  /// One for each demand, in order.
  std::vector<Route> routes;
};

/// The cost of the links, each counted as often as it is crossed. A route costs its length times half its volume.
double length(const Network& network, const Parts& parts);
/// Where a sound path from this node ends.
NodeId end_of(const Network& network, NodeId from, const Path& path);

/// One use of a link, by `parts[part][segment][side]`.
struct Crossing {
  LinkId link;
  std::uint32_t part;
  std::uint32_t segment;
  std::uint32_t side;
};

/// Calls `visit` for each link that the parts use, with its crossings in order of part and segment.
void for_each_cut(const Parts& parts, const std::function<void(std::span<const Crossing>)>& visit);

/// Checks the paths and the capacities, and cuts every link: two parts must get through. The cost is the length.
Verdict replay_route(const Network& network, const Demand& demand, const Parts& parts);

/// For each link, what all served routes of a sound plan put on it together, in both directions.
std::vector<double> summed_loads(const Instance& instance, const Plan& plan);
/// The links whose capacity is below their summed load, in order. Each demand is planned alone, so there may be some.
std::vector<LinkId> overloaded_links(const Network& network, const std::vector<double>& loads);

/// A problem's replay of one route, whose cost is the route's length.
using RouteReplay = std::function<Verdict(const Demand&, const Parts&)>;

/// Replays each served route on its own: demands do not compete for capacity.
Verdict replay_routes(const Instance& instance, const Plan& plan, const RouteReplay& replay);

}  // namespace survopt::coded
