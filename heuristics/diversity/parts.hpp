#pragma once

#include "survopt/models/plans/coded_route.hpp"
#include "survopt/models/tasks/diversity/room.hpp"

// How the methods of `diversity` and `delay` put parts together.
namespace survopt::coded {

/// What one part does between two nodes: it takes a link, or else an island.
struct Hop {
  NodeId from;
  NodeId to;
  LinkId link;
  Segment island;
};

/// Adds the hop at the end of the part. Links in a row become one path.
void append(Part& part, Hop hop);

/// Strings the hops of a flow into `count` parts, without loops. Nothing if the flow does not hold that many.
std::optional<Parts> string_hops(std::vector<Hop> hops, const Demand& demand, std::size_t count = part_count);

/// 1+1 protection as a coded route: A on one path of the pair, B on the other, and A xor B on both.
Parts one_plus_one(const Segment& pair);

}  // namespace survopt::coded
