#pragma once

#include "support/networks.hpp"
#include "survopt/models/tasks/layout/task.hpp"

namespace survopt::test {

struct LayoutCase {
  Instance instance;
  layout::Options options;
  /// The same options, for a job.
  OptionMap job;
};

/// A small instance with parallel fibres, zero costs and ducts. The seed also picks the failures, protection, and
/// whether wavelengths are scarce.
LayoutCase random_layout_case(std::uint64_t seed, std::size_t nodes, std::size_t chords);

/// Every path between the two nodes and, with protection, every link-disjoint pair.
std::vector<layout::Route> all_routes(const Network& network, const LogicalLink& ends, bool may_protect);

/// Whether each failure leaves the working routers connected. Logical links beyond the given routes count as surviving.
bool survives_all(const Instance& instance, const Failures& failures, const layout::Routes& routes);

/// The least cost of a layout, by enumeration; infinity if there is none.
double cheapest_layout(const LayoutCase& example);

}  // namespace survopt::test
