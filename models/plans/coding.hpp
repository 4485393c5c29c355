#pragma once

/// The options, plan and replay of `coding`. Demands with one destination protect each other by sending the XOR of
/// their data, so that the destination can decode all of them after any one link is cut.

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/network/instance.hpp"
#include "survopt/models/plans/verdict.hpp"

namespace survopt::coding {

inline constexpr std::size_t largest_group = 3;

struct Options {
  /// The most demands that may be protected together.
  std::size_t group_size = largest_group;
};

/// A tree into the destination that delivers the XOR of some demands. Each of its links is paid once.
struct Stream {
  std::vector<DemandId> carries;
  std::vector<LinkId> links;
};

/// Demands with one destination that protect each other, for `volume` of each.
struct Group {
  std::vector<DemandId> demands;
  double volume = 1;
  std::vector<Stream> streams;
};

/// A demand may be in several groups, whose volumes add up to its own. One that cannot be protected is in none.
struct Plan {
  std::vector<Group> groups;
};

/// Cuts each link in turn and decodes every group over GF(2) from the streams that are left.
/// Throws OutOfTime if the deadline comes before the answer.
Verdict replay(const Instance& instance, const Options& options, const Plan& plan,
               const Deadline& deadline = Deadline::never());
/// The same for a part of a plan: it does not ask whether all demands are served, or whether the links hold the load.
Verdict replay_groups(const Instance& instance, const Options& options, const std::vector<Group>& groups,
                      const Deadline& deadline = Deadline::never());

/// The nodes at which a valid stream XORs what arrives from two sides, or what arrives with what starts there.
std::vector<NodeId> coding_nodes(const Instance& instance, const Stream& stream);

}  // namespace survopt::coding
